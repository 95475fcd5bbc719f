# Sources, modules and tests: termination.

# Sources, modules and tests: command.

# Sources, modules and tests: orders.

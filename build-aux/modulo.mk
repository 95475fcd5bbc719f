# Sources, modules and tests: modulo.

// Termination methods from Scheme.
#ifndef SCARP_GUILE_TERMINATION_H
#define SCARP_GUILE_TERMINATION_H

#include <libguile.h>

// The set of methods for a list of the symbols kbo, rpo, linear, nonlinear and dependency-pairs.
// Raises at once on anything else, so it comes before the call begins.
unsigned import_methods(SCM list);

#endif

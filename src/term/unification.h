// Syntactic unification, in time polynomial in the number of distinct subterms.
#ifndef SCARP_TERM_UNIFICATION_H
#define SCARP_TERM_UNIFICATION_H

#include "term/substitution.h"

// Whether the terms unify, and if so an idempotent most general unifier.
bool term_unify(Bank *bank, const Term *left, const Term *right, Substitution *unifier);

#endif

// Unification modulo AC and C, on canonical terms with any mix of free, C and AC symbols.
//
//   unifier_start(unifier, left, right);
//   while (unifier_next(unifier)) ... unifier_substitution(unifier) ...
#ifndef SCARP_THEORY_AC_UNIFICATION_H
#define SCARP_THEORY_AC_UNIFICATION_H

#include "term/substitution.h"

// One search at a time. A unifier keeps its memory from one search to the next.
typedef struct Unifier Unifier;

Unifier *unifier_new(Bank *bank);
void unifier_free(Unifier *unifier);

// The variables from `variable_limit` on are the search's own; the terms must have none of them.
void unifier_start(Unifier *unifier, Pair terms, uint32_t variable_limit);

// Finds the next of a complete set of unifiers. False after the last, or when the budget is
// exhausted.
bool unifier_next(Unifier *unifier);

// The unifier found last: idempotent, with canonical images. It holds until the search goes on.
const Substitution *unifier_substitution(const Unifier *unifier);

#endif

// Substitutions, renaming and syntactic matching.
#ifndef SCARP_TERM_SUBSTITUTION_H
#define SCARP_TERM_SUBSTITUTION_H

#include "term/traversal.h"

// Item n is the image of variable n. A variable whose item is null or missing stays as it is.
typedef TermVector Substitution;

// Empties the substitution and makes room for the variables below `limit`.
static inline void substitution_reset(Substitution *substitution, uint32_t limit) {
  substitution->count = 0;
  VECTOR_EXTEND(substitution, limit);
}

const Term *term_substitute(Bank *bank, const Term *term, const Substitution *substitution,
                            Constructor *make);

// The pair with `offset` added to the number of each variable.
Pair pair_shift(Bank *bank, Pair pair, uint32_t offset, Constructor *make);

// Renames the variables of the terms together to 0, 1, ... in order of first occurrence.
// With `term_make`, variants thus become identical.
void terms_renumber(Bank *bank, const Term **terms, size_t count, Constructor *make);
Pair pair_renumber(Bank *bank, Pair pair, Constructor *make);

// Whether `subject` is an instance of `pattern`, and if so by which substitution.
bool term_match(Bank *bank, const Term *pattern, const Term *subject, Substitution *substitution);

// The same for a substitution that has room for the pattern's variables and may bind some of them.
bool match_further(Bank *bank, const Term *pattern, const Term *subject,
                   Substitution *substitution);

#endif

// Innermost normal forms under a fixed list of rules, built for large terms and for many of them.
// Left sides become a matching automaton and right sides instructions, so that a redex with a free
// root is never built. Nothing is remembered from one term to the next.
#ifndef SCARP_REWRITE_REDUCER_H
#define SCARP_REWRITE_REDUCER_H

#include "rewrite/flat_term.h"
#include "theory/theory.h"

typedef struct Reducer Reducer;

// The rules must be rewrite rules. The relation is R, on binary terms, or if `modulo_ac` it is
// R/AC, on canonical terms; the theory must then satisfy `theory_is_ac`. Where several rules apply
// the first is used. The reducer lives in the theory's bank, which must outlive it.
Reducer *reducer_new(const Theory *theory, const PairVector *rules, bool modulo_ac);
void reducer_free(Reducer *reducer);

// Returns the term itself if the budget runs out.
const Term *reducer_normalize(Reducer *reducer, const Term *term);
// The term need not be canonical. Returns null if the budget runs out.
const Term *reducer_normalize_flat(Reducer *reducer, const FlatTerm *term);

#endif

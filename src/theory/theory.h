// The base theory B: the laws of the signature's symbols, and any further axioms.
#ifndef SCARP_THEORY_THEORY_H
#define SCARP_THEORY_THEORY_H

#include "base/error.h"
#include "term/term.h"

typedef enum { MAYBE, YES, NO } Answer;

typedef struct {
  Bank *bank;
  PairVector axioms; // all of B on binary terms, each in one direction, the laws first
  size_t law_count;  // how many of the axioms spell out laws
} Theory;

// The laws of a binary symbol, as equations.
Pair commutativity(Bank *bank, Symbol f);
Pair associativity(Bank *bank, Symbol f);

// The theory of the laws in the bank's signature. The theory owns the bank from then on.
Theory *theory_new(Bank *bank);
// The same theory in a new bank. `copies` is as for `term_copy`.
Theory *theory_copy(const Theory *theory, Table *copies);
void theory_free(Theory *theory);

// Refuses an axiom whose sides differ in their variables.
bool theory_add_axiom(Theory *theory, Pair axiom, Error *error);

static inline bool theory_is_empty(const Theory *theory) {
  return theory->axioms.count == 0;
}

static inline bool theory_has_only_laws(const Theory *theory) {
  return theory->axioms.count == theory->law_count;
}

// Whether every axiom belongs to an AC or a C symbol: where matching and unification modulo B are
// available.
bool theory_is_ac(const Theory *theory);

// Whether two binary terms are equivalent modulo B. Beyond the laws this is a bounded search,
// which is exact when it exhausts the class of either term.
Answer theory_equivalent(const Theory *theory, const Term *left, const Term *right);

// Appends the binary terms that are equivalent to this one, up to a bound, and tells whether that
// is all of them.
bool theory_class(const Theory *theory, const Term *term, TermVector *members);

#endif

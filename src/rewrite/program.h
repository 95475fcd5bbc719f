// A list of rules, compiled for the machine in reducer.c.
#ifndef SCARP_REWRITE_PROGRAM_H
#define SCARP_REWRITE_PROGRAM_H

#include "rewrite/automaton.h"
#include "rewrite/instructions.h"

typedef struct {
  const Term *left, *right;
  size_t entry;          // where the code of its right side starts
  IndexVector variables; // of the right side, in the order of their slots
  uint32_t slot_count;
  // Whether it is applied all over a sum at once. A rule that copies a variable is not: it takes
  // one large step, so that a product of sums is multiplied out one factor at a time.
  bool sweeps;
  // The slot, plus one, of a variable that takes all that a sweep leaves, as x does in
  // x + s(y) -> s(x + y). Moving one summand at a time would take a step for each. Zero if none.
  uint32_t absorber;
  // The subterm y + z of a homomorphism, or null. Its code also takes the whole sum for y, and null
  // for z, so the sum need not be split.
  const Term *spread_sum;
} CompiledRule;

// A leaf t + y as `find_peeled_rest` describes it.
typedef struct {
  const Piece *leaf; // null if there is none
  const Term *summand;
  uint32_t rest; // the variable
} Peeling;

// How to finish a match in an accepting state of the automaton.
typedef struct {
  const CompiledRule *rule;
  bool has_laws; // whether the leaves are left to the AC matcher; if not, the rest is filled in
  uint32_t equality_count;
  const Place *equal; // pairs of places that have the same variable
  const Place *loads; // by slot: a place of its variable
  Peeling peeling;    // may be filled in only if the leaves have laws
} Acceptance;

// The rules with one root symbol.
typedef struct {
  IndexVector rules;
  State *start;       // for a free symbol
  bool peels;         // whether one of its rules does
  RunRules run_rules; // for an AC symbol; these are not among `rules`
  IndexVector lifts;  // nor are these, of the form x + s(y) -> s(x + y); their code applies s
} Definition;

typedef struct {
  VECTOR(CompiledRule) rules;
  VECTOR(Definition) definitions; // by symbol, for those that there were at compilation
  Code code;
  Automaton automaton;
  Compiler compiler;
} Program;

// The program is whole even if the budget runs out.
void program_compile(Program *program, Bank *bank, const PairVector *rules, bool modulo_ac);
void program_release(Program *program);

// Works out, and keeps in the state, what `acceptance_of` returns.
const Acceptance *program_accept(Program *program, State *state);

static inline const Acceptance *acceptance_of(Program *program, State *state) {
  return state->use ? state->use : program_accept(program, state);
}

#endif

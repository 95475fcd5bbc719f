// A list of rules, compiled for the machine in reducer.c.
#ifndef SCARP_REWRITE_PROGRAM_H
#define SCARP_REWRITE_PROGRAM_H

#include "rewrite/automaton.h"
#include "rewrite/instructions.h"
#include "rewrite/join.h"

typedef struct {
  const Term *left, *right;
  size_t entry;          // where the code of its right side starts
  IndexVector variables; // of the right side, in the order of their slots
  uint32_t slot_count;
  // A variable that can take all that is left of a wide sum, as x can in x + f(y) -> g(x,y), or
  // null. Moving one summand at a time would take a step for each.
  const Term *absorber;
  // If so, it takes all at once, so that a product of sums is multiplied out one factor at a time.
  // Other rules are applied all over a wide sum first.
  bool copies_absorber;
  // The subterm y + z of a homomorphism, or null. Its code also takes the whole sum for y, and null
  // for z, so the sum need not be split.
  const Term *spread_sum;
} CompiledRule;

// The number of the rule's variables, if its right side lacks this one.
static inline size_t slot_of_variable(const CompiledRule *rule, const Term *variable) {
  size_t slot = 0;
  while (slot < rule->variables.count && rule->variables.items[slot] != variable_of(variable))
    slot++;
  return slot;
}

enum { MOST_PEELED_SUMS = 4, NO_ROW = INT32_MAX };

// How to finish a match in an accepting state of the automaton.
typedef struct {
  const CompiledRule *rule;
  const Place *loads; // by slot: a place of its variable, or NO_ROW if it takes part in a goal
  bool has_laws;      // whether there are goals for the AC matcher; if so, there are no equalities
  uint32_t equality_count;
  const Place *equal; // pairs of places that have the same variable
  uint32_t goal_count;
  const Piece *goals;                  // the leaves but for linear variables
  const JoinSet *joins;                // for the first goals, which are sums to peel; or null
  const Term *rests[MOST_PEELED_SUMS]; // of those
} Acceptance;

// The rules with one root symbol.
typedef struct {
  IndexVector rules;
  State *start;           // for a free symbol
  const PathIndex *lefts; // for a C or AC symbol
  RunRules run_rules;     // for an AC symbol; these are not among `rules`
  bool lifts;             // whether it has rules x + s(y) -> s(x + y), which are not either
  bool is_plannable;      // whether it has joins for wide sums
  const JoinSet *joins;   // once they have been needed
} Definition;

typedef struct {
  VECTOR(CompiledRule) rules;
  VECTOR(Definition) definitions; // by symbol, for those that there were at compilation
  VECTOR(JoinSet *) join_sets;
  Code code;
  Automaton automaton;
  Compiler compiler;
} Program;

// The program is whole even if the budget runs out.
void program_compile(Program *program, Bank *bank, const PairVector *rules, bool modulo_ac);
void program_release(Program *program);

// Of an AC symbol that is plannable. They have the positions of their rules in its definition.
const JoinSet *program_joins(Program *program, Symbol symbol);

// Works out, and keeps in the state, what `acceptance_of` returns.
const Acceptance *program_accept(Program *program, State *state);

static inline const Acceptance *acceptance_of(Program *program, State *state) {
  return state->use ? state->use : program_accept(program, state);
}

#endif

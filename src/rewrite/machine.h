// The state of a reducer, which reducer.c runs. What concerns C and AC symbols is in
// machine_modulo.c.
#ifndef SCARP_REWRITE_MACHINE_H
#define SCARP_REWRITE_MACHINE_H

#include "rewrite/program.h"
#include "rewrite/reducer.h"
#include "rewrite/workspace.h"
#include "theory/ac_matching.h"

enum { WIDE_SUM = 8 };

// A call of a right side.
typedef struct {
  const Instruction *next;
  uint32_t base;  // of its slots
  Symbol context; // of its result
} Activation;

typedef struct {
  size_t base; // of its arguments among the values
  Symbol symbol;
} Opening;

struct Reducer {
  Program program;
  Heap heap;
  Workspace workspace;
  Matcher *matcher;       // for the workspace's bank
  VECTOR(bool) is_normal; // by identifier there, where known for a term with laws at its root
  TermVector constants;   // by symbol there, where known
  Code input;
  ValueVector values, slots;
  Activation active;
  VECTOR(Activation) suspended;
  VECTOR(Opening) openings;
  PairVector goals;
  TermVector terms, summands;
};

static inline const Term *term_of(Reducer *reducer, Value value) {
  return heap_term(&reducer->heap, reducer->workspace.bank, value);
}

static inline void append_terms(Reducer *reducer, const ValueVector *values, size_t first) {
  for (size_t i = first; i < values->count; i++)
    VECTOR_PUSH(&reducer->terms, term_of(reducer, values->items[i]));
}

static inline const Term *constant(Reducer *reducer, Symbol symbol) {
  VECTOR_EXTEND(&reducer->constants, (size_t)symbol + 1);
  const Term **const known = &reducer->constants.items[symbol];
  if (!*known)
    *known = term_make(reducer->workspace.bank, symbol, NULL, 0);
  return *known;
}

// May move all cells.
static inline void reserve_cell(Reducer *reducer, uint32_t width) {
  if (!heap_has_room(&reducer->heap, width))
    heap_collect(&reducer->heap, reducer->workspace.bank,
                 (ValueVector *[]){&reducer->values, &reducer->slots}, 2, width);
}

// Makes `code` the active call and returns its slots, which the caller must fill. A call in tail
// position takes the place of the active one.
static inline Value *call(Reducer *reducer, const Instruction *code, uint32_t slot_count,
                          Symbol context) {
  if (context != TAIL_CONTEXT) {
    VECTOR_PUSH(&reducer->suspended, reducer->active);
    reducer->active.base = (uint32_t)reducer->slots.count;
    reducer->active.context = context;
  }
  reducer->active.next = code;
  reducer->slots.count = (size_t)reducer->active.base + slot_count;
  if (reducer->slots.count >= reducer->slots.capacity) {
    VECTOR_RESERVE(&reducer->slots, reducer->slots.count + 1);
    if (reducer->slots.capacity > INT32_MAX)
      budget_exhaust(&reducer->workspace.bank->budget, OUT_OF_MEMORY);
  }
  return reducer->slots.items + reducer->active.base;
}

static inline Value *call_rule(Reducer *reducer, const CompiledRule *rule, Symbol context) {
  Value *const slots =
      call(reducer, reducer->program.code.items + rule->entry, rule->slot_count, context);
  for (size_t i = rule->variables.count; i < rule->slot_count; i++)
    slots[i].term = NULL;
  return slots;
}

// Runs the tests on the arguments of a REDUCE instruction, up to the first rule that passes them.
static inline State *first_acceptance(Reducer *reducer, const Instruction *instruction) {
  Automaton *const automaton = &reducer->program.automaton;
  automaton->rows.items[0] = reducer->values.items + reducer->values.count - instruction->arity;
  return automaton_run(automaton, reducer->program.definitions.items[instruction->operand].start);
}

static inline State *next_acceptance(Reducer *reducer, State *state) {
  Automaton *const automaton = &reducer->program.automaton;
  return automaton_run(automaton, automaton_step(automaton, state, 0));
}

// Calls the rule of an accepting state if its leaves match modulo AC, and tells whether they do.
bool machine_match(Reducer *reducer, const State *state, Symbol context);
// Tries the first rules of a REDUCE instruction on one argument of a wide sum, as long as they are
// rules that peel. Calls one, or tells that it found none; the rules may apply all the same.
bool machine_peel(Reducer *reducer, const Instruction *instruction);

// The instructions CLOSE and SPREAD.
void machine_close(Reducer *reducer, Symbol context);
void machine_spread(Reducer *reducer, const Instruction *instruction);

#endif

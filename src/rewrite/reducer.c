// A stack machine. A rewrite step calls the code of a right side, with the images of its variables
// in slots. All values and slots hold normal forms. A free symbol is applied in the heap; terms
// with laws at their root are made in the bank, where the AC matcher can see them.
#include "rewrite/reducer.h"

#include "rewrite/program.h"
#include "rewrite/workspace.h"
#include "theory/ac_matching.h"
#include "theory/multiset.h"

// Stacks beyond this many items are not kept for the next term.
enum { LARGEST_IDLE_STACK = 1 << 16 };

// The budget and the bank are looked at between slices of the run.
enum { INSTRUCTIONS_PER_SLICE = 32, STEPS_PER_SLICE = 16 };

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

Reducer *reducer_new(const Theory *theory, const PairVector *rules, bool modulo_ac) {
  assert(!modulo_ac || theory_is_ac(theory));
  Reducer *const reducer = NEW(Reducer);
  program_compile(&reducer->program, theory->bank, rules, modulo_ac);
  reducer->matcher = matcher_new(theory->bank);
  return reducer;
}

static void release_stacks(Reducer *reducer) {
  VECTOR_RELEASE(&reducer->input);
  VECTOR_RELEASE(&reducer->values);
  VECTOR_RELEASE(&reducer->slots);
  VECTOR_RELEASE(&reducer->suspended);
  VECTOR_RELEASE(&reducer->openings);
  VECTOR_RELEASE(&reducer->terms);
  VECTOR_RELEASE(&reducer->summands);
}

void reducer_free(Reducer *reducer) {
  if (!reducer)
    return;
  program_release(&reducer->program);
  heap_release(&reducer->heap);
  matcher_free(reducer->matcher);
  release_stacks(reducer);
  VECTOR_RELEASE(&reducer->is_normal);
  VECTOR_RELEASE(&reducer->constants);
  VECTOR_RELEASE(&reducer->goals);
  free(reducer);
}

static void follow_workspace(Reducer *reducer) {
  matcher_free(reducer->matcher);
  reducer->matcher = matcher_new(reducer->workspace.bank);
  reducer->program.automaton.bank = reducer->workspace.bank;
  reducer->is_normal.count = reducer->constants.count = 0;
}

static const Term *term_of(Reducer *reducer, Value value) {
  return heap_term(&reducer->heap, reducer->workspace.bank, value);
}

static void append_terms(Reducer *reducer, const ValueVector *values, size_t first) {
  for (size_t i = first; i < values->count; i++)
    VECTOR_PUSH(&reducer->terms, term_of(reducer, values->items[i]));
}

// The live cells are entered first, so that the stacks are the only roots.
static void collect_bank(Reducer *reducer) {
  reducer->terms.count = 0;
  append_terms(reducer, &reducer->values, 0);
  append_terms(reducer, &reducer->slots, 0);
  heap_clear(&reducer->heap);
  if (workspace_collect(&reducer->workspace, &reducer->terms))
    follow_workspace(reducer);
  VECTOR_EACH (i, &reducer->values)
    reducer->values.items[i].term = reducer->terms.items[i];
  VECTOR_EACH (i, &reducer->slots)
    reducer->slots.items[i].term = reducer->terms.items[reducer->values.count + i];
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

static void call_matched_rule(Reducer *reducer, const CompiledRule *rule, Symbol context) {
  Value *const slots = call_rule(reducer, rule, context);
  VECTOR_EACH (i, &rule->variables)
    slots[i].term = matcher_substitution(reducer->matcher)->items[rule->variables.items[i]];
}

static bool leaves_match(Reducer *reducer, const Piece *leaves) {
  reducer->goals.count = 0;
  for (const Piece *leaf = leaves; leaf; leaf = leaf->next)
    VECTOR_PUSH(&reducer->goals,
                (Pair){workspace_import(&reducer->workspace, leaf->pattern),
                       term_of(reducer, value_at(&reducer->program.automaton, leaf->place))});
  matcher_start_all(reducer->matcher, reducer->goals.items, reducer->goals.count);
  return matcher_next(reducer->matcher);
}

static inline bool try_accepted_rule(Reducer *reducer, State *state, Symbol context) {
  const Automaton *const automaton = &reducer->program.automaton;
  const Acceptance *const acceptance = acceptance_of(&reducer->program, state);
  const CompiledRule *const rule = acceptance->rule;
  if (acceptance->has_laws) {
    if (!leaves_match(reducer, state->candidates[0].leaves))
      return false;
    call_matched_rule(reducer, rule, context);
    return true;
  }
  for (size_t i = 0; i < acceptance->equality_count; i++)
    if (!values_equal(&reducer->heap, reducer->workspace.bank,
                      value_at(automaton, acceptance->equal[2 * i]),
                      value_at(automaton, acceptance->equal[2 * i + 1])))
      return false;
  Value *const slots = call_rule(reducer, rule, context);
  VECTOR_EACH (i, &rule->variables)
    slots[i] = value_at(automaton, acceptance->loads[i]);
  return true;
}

static inline const Term *constant(Reducer *reducer, Symbol symbol) {
  VECTOR_EXTEND(&reducer->constants, (size_t)symbol + 1);
  const Term **const known = &reducer->constants.items[symbol];
  if (!*known)
    *known = term_make(reducer->workspace.bank, symbol, NULL, 0);
  return *known;
}

static inline void construct(Reducer *reducer, const Instruction *instruction) {
  ValueVector *const values = &reducer->values;
  const uint32_t arity = instruction->arity;
  if (!arity) {
    VECTOR_PUSH(values, (Value){constant(reducer, instruction->operand)});
    return;
  }
  if (!heap_has_room(&reducer->heap, arity))
    heap_collect(&reducer->heap, reducer->workspace.bank,
                 (ValueVector *[]){values, &reducer->slots}, 2, arity);
  values->count -= arity - 1;
  VECTOR_LAST(values) =
      heap_make(&reducer->heap, instruction->operand, &VECTOR_LAST(values), arity);
}

static inline void reduce(Reducer *reducer, const Instruction *instruction) {
  Automaton *const automaton = &reducer->program.automaton;
  const size_t base = reducer->values.count - instruction->arity;
  automaton->rows.items[0] = reducer->values.items + base;
  State *state = reducer->program.definitions.items[instruction->operand].start;
  for (; (state = automaton_run(automaton, state))->kind == ACCEPT;
       state = automaton_step(automaton, state, 0))
    if (try_accepted_rule(reducer, state, instruction->context)) {
      reducer->values.count = base;
      return;
    }
  construct(reducer, instruction);
}

// Rebuilding a wide sum after each rule would be quadratic in the number of rules.
static void sweep_with_other_rules(Reducer *reducer, const Term *sum, const CompiledRule *done) {
  const Program *const program = &reducer->program;
  const IndexVector *const rules = &program->definitions.items[sum->symbol].rules;
  VECTOR_EACH (i, rules) {
    const CompiledRule *const rule = &program->rules.items[rules->items[i]];
    if (rule <= done || !rule->sweeps || !may_encompass(sum, rule->left))
      continue;
    matcher_continue_sweep(reducer->matcher, workspace_import(&reducer->workspace, rule->left));
    while (matcher_next(reducer->matcher))
      call_matched_rule(reducer, rule, sum->symbol);
  }
}

// Opens the sum of what the matches leave and of their contracta. The calls are stacked, so that
// each returns into the next and the last into the closing of the sum.
static void rewrite_in_sum(Reducer *reducer, const Term *sum, const CompiledRule *rule,
                           Symbol context) {
  static const Instruction closing[] = {{CLOSE, 0, 0, TAIL_CONTEXT}, {RETURN, 0, 0, NO_CONTEXT}};
  const Symbol root = sum->symbol;
  VECTOR_PUSH(&reducer->openings, (Opening){reducer->values.count, root});
  call(reducer, closing, 0, context);
  do
    call_matched_rule(reducer, rule, root);
  while (rule->sweeps && matcher_next(reducer->matcher));
  if (rule->sweeps && !rule->absorber && sum->arity >= WIDE_SUM)
    sweep_with_other_rules(reducer, sum, rule);
  reducer->terms.count = 0;
  matcher_append_remainder(reducer->matcher, &reducer->terms);
  if (rule->absorber && reducer->terms.count) {
    Value *const slot = reducer->slots.items + reducer->active.base + rule->absorber - 1;
    VECTOR_PUSH(&reducer->terms, slot->term);
    slot->term = canonical_make(reducer->workspace.bank, root, reducer->terms.items,
                                (uint32_t)reducer->terms.count);
    return;
  }
  VECTOR_EACH (i, &reducer->terms)
    VECTOR_PUSH(&reducer->values, (Value){reducer->terms.items[i]});
}

// Calls the first rule that matches a term with laws at its root, if there is one.
static bool rewrite_modulo(Reducer *reducer, const Term *term, Symbol context) {
  const Program *const program = &reducer->program;
  const IndexVector *const rules = &program->definitions.items[term->symbol].rules;
  budget_spend(&reducer->workspace.bank->budget, rules->count / 8);
  VECTOR_EACH (i, rules) {
    const CompiledRule *const rule = &program->rules.items[rules->items[i]];
    if (!may_encompass(term, rule->left))
      continue;
    const Term *const left = workspace_import(&reducer->workspace, rule->left);
    if (rule->sweeps)
      matcher_start_sweep(reducer->matcher, left, term);
    else
      matcher_start(reducer->matcher, left, term, true);
    if (!matcher_next(reducer->matcher))
      continue;
    if (is_sum(reducer->workspace.bank, term))
      rewrite_in_sum(reducer, term, rule, context);
    else
      call_matched_rule(reducer, rule, context);
    return true;
  }
  return false;
}

// Takes the arguments of an opening off the stack, and returns their term after the run rules.
static const Term *gather(Reducer *reducer, Opening opening) {
  Bank *const bank = reducer->workspace.bank;
  TermVector *const summands = &reducer->summands;
  reducer->terms.count = 0;
  append_terms(reducer, &reducer->values, opening.base);
  reducer->values.count = opening.base;
  canonical_arguments(bank, opening.symbol, reducer->terms.items, (uint32_t)reducer->terms.count,
                      summands);
  const RunRules *const rules = &reducer->program.definitions.items[opening.symbol].run_rules;
  if (rules->unit || rules->longer)
    run_rules_apply(rules, rules->unit ? constant(reducer, rules->unit->symbol) : NULL, summands);
  budget_spend(&bank->budget, reducer->terms.count);
  return summands->count == 1
             ? *summands->items
             : term_make(bank, opening.symbol, summands->items, (uint32_t)summands->count);
}

static void close_opening(Reducer *reducer, Symbol context) {
  const Opening opening = VECTOR_POP(&reducer->openings);
  if (opening.symbol == (context == TAIL_CONTEXT ? reducer->active.context : context))
    return;
  const Term *const term = gather(reducer, opening);
  if (term->symbol == opening.symbol) {
    VECTOR_EXTEND(&reducer->is_normal, (size_t)term->id + 1);
    if (!reducer->is_normal.items[term->id] && rewrite_modulo(reducer, term, context))
      return;
    reducer->is_normal.items[term->id] = budget_left(&reducer->workspace.bank->budget);
  }
  VECTOR_PUSH(&reducer->values, (Value){term});
}

// Stacks the calls as `rewrite_in_sum` does.
static void spread(Reducer *reducer, const Instruction *instruction) {
  const size_t base = reducer->active.base;
  for (size_t half = 0; half < 2; half++) {
    const Term *const image = term_of(reducer, reducer->slots.items[base + half]);
    const Summands summands = summands_of(instruction->operand, &image);
    for (uint32_t i = 0; i < summands.count; i++) {
      Value *const slots = call(reducer, instruction + 3, instruction->arity, instruction->context);
      memcpy(slots, reducer->slots.items + base, instruction->arity * sizeof(Value));
      slots[0].term = summands.items[i];
    }
  }
}

// Runs the instructions that push slots, which are most, and returns the one after them.
static inline const Instruction *push_slots(Reducer *reducer) {
  const Instruction *instruction = reducer->active.next;
  Value *const slots = reducer->slots.items + reducer->active.base;
  size_t count = reducer->values.count;
  for (; instruction->operation == COPY || instruction->operation == MOVE; instruction++) {
    Value *const slot = slots + instruction->operand;
    VECTOR_RESERVE(&reducer->values, count + 1);
    reducer->values.items[count++] = *slot;
    if (instruction->operation == MOVE)
      slot->term = NULL;
  }
  reducer->values.count = count;
  reducer->active.next = instruction + 1;
  return instruction;
}

static inline Value *slot_of(const Reducer *reducer, const Instruction *instruction) {
  return reducer->slots.items + reducer->active.base + instruction->operand;
}

// Runs up to `count` instructions, and tells whether it came to the end.
static bool run(Reducer *reducer, uint32_t count) {
  ValueVector *const values = &reducer->values;
  while (count--) {
    const Instruction *const instruction = push_slots(reducer);
    switch (instruction->operation) {
    case SAVE:
      *slot_of(reducer, instruction) = VECTOR_LAST(values);
      break;
    case STORE:
      *slot_of(reducer, instruction) = VECTOR_POP(values);
      break;
    case VARIABLE:
      VECTOR_PUSH(values,
                  (Value){term_variable(reducer->workspace.bank, (uint32_t)instruction->operand)});
      break;
    case CONSTRUCT:
      construct(reducer, instruction);
      break;
    case REDUCE:
      reduce(reducer, instruction);
      break;
    case OPEN:
      VECTOR_PUSH(&reducer->openings, (Opening){values->count, instruction->operand});
      break;
    case CLOSE:
      close_opening(reducer, instruction->context);
      break;
    case SPREAD:
      spread(reducer, instruction);
      break;
    case RETURN:
      reducer->slots.count = reducer->active.base;
      reducer->active = VECTOR_POP(&reducer->suspended);
      break;
    default:
      assert(instruction->operation == HALT);
      return true;
    }
  }
  return false;
}

// Returns the normal form, or null if the budget runs out.
static const Term *run_to_end(Reducer *reducer) {
  while (budget_spend(&reducer->workspace.bank->budget, STEPS_PER_SLICE)) {
    if (run(reducer, INSTRUCTIONS_PER_SLICE))
      return term_of(reducer, VECTOR_POP(&reducer->values));
    if (workspace_is_full(&reducer->workspace))
      collect_bank(reducer);
  }
  return NULL;
}

const Term *reducer_normalize(Reducer *reducer, const Term *term) {
  Compiler *const compiler = &reducer->program.compiler;
  reducer->input.count = reducer->values.count = reducer->slots.count = 0;
  reducer->suspended.count = reducer->openings.count = 0;
  const uint32_t slot_count = compile_term(compiler, term, &reducer->input);
  VECTOR_RESERVE(&reducer->values, 1);
  VECTOR_EXTEND(&reducer->slots, (size_t)slot_count + 1);
  reducer->active = (Activation){reducer->input.items, 0, NO_CONTEXT};

  workspace_open(&reducer->workspace, compiler->bank,
                 compiler->modulo_ac ? canonical_make : term_make);
  const Term *form = run_to_end(reducer);
  heap_clear(&reducer->heap);
  const bool has_moved = reducer->workspace.bank != compiler->bank;
  form = workspace_close(&reducer->workspace, form);
  if (has_moved)
    follow_workspace(reducer);
  if (reducer->input.capacity + reducer->values.capacity + reducer->suspended.capacity >
      LARGEST_IDLE_STACK)
    release_stacks(reducer);
  return form ? form : term;
}

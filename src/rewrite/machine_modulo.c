// The steps of the reducer that concern C and AC symbols.
#include "rewrite/machine.h"
#include "theory/multiset.h"

static void call_matched_rule(Reducer *reducer, const CompiledRule *rule, Symbol context) {
  Value *const slots = call_rule(reducer, rule, context);
  VECTOR_EACH (i, &rule->variables)
    slots[i].term = matcher_substitution(reducer->matcher)->items[rule->variables.items[i]];
}

// If a leaf is peeled, only its summand is matched, against `summand`.
static bool leaves_match(Reducer *reducer, const State *state, const Peeling *peeled,
                         const Term *summand) {
  reducer->goals.count = 0;
  for (const Piece *leaf = state->candidates[0].leaves; leaf; leaf = leaf->next) {
    Pair goal = {leaf->pattern, summand};
    if (peeled && leaf == peeled->leaf)
      goal.left = peeled->summand;
    else
      goal.right = term_of(reducer, value_at(&reducer->program.automaton, leaf->place));
    goal.left = workspace_import(&reducer->workspace, goal.left);
    VECTOR_PUSH(&reducer->goals, goal);
  }
  matcher_start_all(reducer->matcher, reducer->goals.items, reducer->goals.count);
  return matcher_next(reducer->matcher);
}

bool machine_match(Reducer *reducer, const State *state, Symbol context) {
  if (!leaves_match(reducer, state, NULL, NULL))
    return false;
  call_matched_rule(reducer, ((const Acceptance *)state->use)->rule, context);
  return true;
}

// The summand to try is the one after the gap. A whole sum gets an empty gap before the first
// summand with the right root.
static Remnant remnant_to_peel(Value value, const Term *pattern) {
  if (is_cell(value))
    return remnant_of(cell_of(value));
  const uint32_t first =
      is_variable(pattern) ? 0 : find_root(arguments_of(value.term), pattern->symbol);
  return (Remnant){value.term, first, first};
}

bool machine_peel(Reducer *reducer, const Instruction *instruction) {
  reserve_cell(reducer, REMNANT_WIDTH);
  for (State *state = first_acceptance(reducer, instruction); state->kind == ACCEPT;
       state = next_acceptance(reducer, state)) {
    const Acceptance *const acceptance = acceptance_of(&reducer->program, state);
    const Peeling *const peeling = &acceptance->peeling;
    if (!peeling->leaf)
      return false;
    Remnant rest = remnant_to_peel(value_at(&reducer->program.automaton, peeling->leaf->place),
                                   peeling->summand);
    if (rest.sum->arity - (rest.gap_end - rest.gap_start) < WIDE_SUM)
      return false;
    if (rest.gap_end == rest.sum->arity ||
        !leaves_match(reducer, state, peeling, rest.sum->arguments[rest.gap_end++]))
      continue;
    const CompiledRule *const rule = acceptance->rule;
    const Term *const *const images = matcher_substitution(reducer->matcher)->items;
    Value *const slots = call_rule(reducer, rule, instruction->context);
    VECTOR_EACH (i, &rule->variables)
      slots[i] = rule->variables.items[i] == peeling->rest
                     ? heap_make_remnant(&reducer->heap, rest)
                     : (Value){images[rule->variables.items[i]]};
    return true;
  }
  return false;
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

// Opens a sum, and calls code that closes it. Calls stacked on that one return each into the next.
static void open_sum(Reducer *reducer, Symbol root, Symbol context) {
  static const Instruction closing[] = {{CLOSE, 0, 0, TAIL_CONTEXT}, {RETURN, 0, 0, NO_CONTEXT}};
  VECTOR_PUSH(&reducer->openings, (Opening){reducer->values.count, root});
  call(reducer, closing, 0, context);
}

// Opens the sum of what the matches leave and of their contracta.
static void rewrite_in_sum(Reducer *reducer, const Term *sum, const CompiledRule *rule,
                           Symbol context) {
  const Symbol root = sum->symbol;
  open_sum(reducer, root, context);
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

static bool is_distributivity(const CompiledRule *rule) {
  return rule->spread_sum && rule->left->arity == 2 && is_variable(rule->left->arguments[0]) &&
         rule->left->arguments[1] == rule->spread_sum;
}

// Matches x * (y + z) without the matcher: x takes all factors but the first sum.
static bool distribute(Reducer *reducer, const CompiledRule *rule, const Term *product,
                       Symbol context) {
  const Symbol plus = rule->spread_sum->symbol;
  const uint32_t position = find_root(arguments_of(product), plus);
  if (position == product->arity || product->arguments[position]->symbol != plus)
    return false;
  TermVector *const others = &reducer->terms;
  others->count = 0;
  for (uint32_t i = 0; i < product->arity; i++)
    if (i != position)
      VECTOR_PUSH(others, product->arguments[i]);
  Value *const slots = call_rule(reducer, rule, context);
  slots[0].term = product->arguments[position];
  slots[1].term = NULL;
  slots[2].term = others->count == 1 ? *others->items
                                     : term_make(reducer->workspace.bank, product->symbol,
                                                 others->items, (uint32_t)others->count);
  return true;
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
    if (is_distributivity(rule)) {
      if (distribute(reducer, rule, term, context))
        return true;
      continue;
    }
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

// Takes the arguments of an opening off the stack, and returns them after the run rules.
static Summands gather(Reducer *reducer, Opening opening) {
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
  return (Summands){summands->items, (uint32_t)summands->count};
}

// Applies x + s(y) -> s(x + y) to all summands at once, if any has the root s. While all have, each
// loses one s only: the others may vanish by a unit rule and leave a tall one as it is.
static bool lift(Reducer *reducer, const CompiledRule *rule, Summands summands, Symbol context) {
  const Symbol lifted = rule->left->arguments[1]->symbol;
  const uint32_t first = find_root(summands, lifted);
  if (first == summands.count || summands.items[first]->symbol != lifted)
    return false;
  const bool is_mixed = first > 0 || summands.items[summands.count - 1]->symbol != lifted;
  const Term **const items = reducer->summands.items;
  for (uint32_t i = first; i < summands.count; i++)
    while (items[i]->symbol == lifted && budget_spend(&reducer->workspace.bank->budget, 1)) {
      items[i] = items[i]->arguments[0];
      call_rule(reducer, rule, context);
      context = NO_CONTEXT;
      if (!is_mixed)
        break;
    }
  open_sum(reducer, rule->left->symbol, context);
  for (uint32_t i = 0; i < summands.count; i++)
    VECTOR_PUSH(&reducer->values, (Value){items[i]});
  return true;
}

void machine_close(Reducer *reducer, Symbol context) {
  const Opening opening = VECTOR_POP(&reducer->openings);
  if (opening.symbol == (context == TAIL_CONTEXT ? reducer->active.context : context))
    return;
  const Summands summands = gather(reducer, opening);
  const IndexVector *const lifts = &reducer->program.definitions.items[opening.symbol].lifts;
  for (size_t i = 0; i < lifts->count && summands.count > 1; i++)
    if (lift(reducer, &reducer->program.rules.items[lifts->items[i]], summands, context))
      return;
  const Term *const term = summands.count == 1 ? *summands.items
                                               : term_make(reducer->workspace.bank, opening.symbol,
                                                           summands.items, summands.count);
  if (term->symbol == opening.symbol) {
    VECTOR_EXTEND(&reducer->is_normal, (size_t)term->id + 1);
    if (!reducer->is_normal.items[term->id] && rewrite_modulo(reducer, term, context))
      return;
    reducer->is_normal.items[term->id] = budget_left(&reducer->workspace.bank->budget);
  }
  VECTOR_PUSH(&reducer->values, (Value){term});
}

// Stacks the calls as `rewrite_in_sum` does.
void machine_spread(Reducer *reducer, const Instruction *instruction) {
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

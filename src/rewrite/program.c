#include "rewrite/program.h"

#include "theory/multiset.h"

// A collector that the right side does not put back into the sum.
static const Term *find_absorber(Pair rule) {
  const Summands left = arguments_of(rule.left);
  const Summands right = summands_of(rule.left->symbol, &rule.right);
  for (uint32_t i = 0; i < left.count && is_variable(left.items[i]); i++)
    if (multiplicity_of(left, left.items[i]) == 1 && !multiplicity_of(right, left.items[i]) &&
        is_collector(rule.left, left.items[i]))
      return left.items[i];
  return NULL;
}

// The image of a variable is part of a normal form, unless it is a partial sum of the redex. That
// needs no normalising if it only goes back into the sum.
static void compile_partial_sums(Program *program, Pair rule, const CompiledRule *compiled) {
  const Symbol root = rule.left->symbol;
  const bool stays_in_sum = rule.right->symbol == root || is_variable(rule.right);
  for (uint32_t slot = 0; slot < compiled->variables.count; slot++) {
    const Term *const variable =
        term_variable(program->compiler.bank, compiled->variables.items[slot]);
    if (is_collector(rule.left, variable) && !(stays_in_sum && is_collector(rule.right, variable)))
      compile_partial_sum(root, slot, &program->code);
  }
}

static CompiledRule compile_rule(Program *program, Pair rule) {
  Compiler *const compiler = &program->compiler;
  Bank *const bank = compiler->bank;
  const bool on_sum = compiler->modulo_ac && is_sum(bank, rule.left);
  CompiledRule compiled = {.left = rule.left, .right = rule.right, .entry = program->code.count};
  if (on_sum && is_lifting(rule)) {
    compile_application(compiler, rule.right->symbol, &program->code);
    return compiled;
  }
  IndexVector *const variables = &compiled.variables;
  Homomorphism homomorphism;
  const bool spreads = compiler->modulo_ac && find_homomorphism(bank, rule, &homomorphism);
  if (spreads) {
    compiled.spread_sum = homomorphism.sum;
    term_variables(homomorphism.sum, variables);
  }
  term_variables(rule.right, variables);

  if (on_sum) {
    compile_partial_sums(program, rule, &compiled);
    compiled.absorber = find_absorber(rule);
    compiled.copies_absorber =
        compiled.absorber && variable_set(compiled.absorber) & variable_census(rule.right).repeated;
  }
  compiled.slot_count =
      spreads ? compile_homomorphism(compiler, rule.right, homomorphism, variables, &program->code)
              : compile_right_side(compiler, rule.right, variables, &program->code);
  return compiled;
}

// Leaves in the definition the rules that need the matcher.
static void extract_run_rules(Definition *definition, const Pair *rules, const bool *has_rules) {
  IndexVector *const numbers = &definition->rules;
  for (int pass = 0; pass < 2; pass++) {
    size_t kept = 0;
    VECTOR_EACH (i, numbers) {
      const Pair rule = rules[numbers->items[i]];
      if (!(pass ? run_rules_take_power(&definition->run_rules, rule)
                 : run_rules_take_unit(&definition->run_rules, rule, has_rules)))
        numbers->items[kept++] = numbers->items[i];
    }
    numbers->count = kept;
  }
}

static void index_left_sides(Program *program, Definition *definition) {
  SummandsVector lists = {0};
  VECTOR_EACH (i, &definition->rules)
    VECTOR_PUSH(&lists, arguments_of(program->rules.items[definition->rules.items[i]].left));
  definition->lefts = automaton_index(&program->automaton, &lists, false);
  VECTOR_RELEASE(&lists);
}

static void finish_definition(Program *program, Symbol symbol, const Pair *rules) {
  const Compiler *const compiler = &program->compiler;
  Definition *const definition = &program->definitions.items[symbol];
  const Laws laws = compiler->modulo_ac ? symbol_laws(&compiler->bank->signature, symbol) : FREE;
  if (laws == FREE && definition->rules.count)
    definition->start = automaton_add(&program->automaton, rules, &definition->rules);
  if (laws == ASSOCIATIVE_COMMUTATIVE) {
    extract_run_rules(definition, rules, compiler->has_rules.items);
    definition->is_plannable = true;
    VECTOR_EACH (i, &definition->rules)
      definition->is_plannable &= is_plannable(rules[definition->rules.items[i]].left);
  }
  if (laws != FREE)
    index_left_sides(program, definition);
}

static void define(Program *program, Pair rule, uint32_t number) {
  Compiler *const compiler = &program->compiler;
  const Symbol root = rule.left->symbol;
  Definition *const definition = &program->definitions.items[root];
  compiler->has_rules.items[root] = true;
  if (compiler->modulo_ac && is_sum(compiler->bank, rule.left) && is_lifting(rule)) {
    definition->lifts = true;
    table_at(&compiler->lifts, pair_key((uint32_t)root, (uint32_t)rule.right->symbol))->number =
        (int64_t)number + 1;
  } else {
    VECTOR_PUSH(&definition->rules, number);
  }
}

void program_compile(Program *program, Bank *bank, const PairVector *rules, bool modulo_ac) {
  *program = (Program){.automaton = {.bank = bank, .modulo_ac = modulo_ac},
                       .compiler = {.bank = bank, .modulo_ac = modulo_ac}};
  VECTOR_EXTEND(&program->definitions, (size_t)symbol_count(&bank->signature));
  VECTOR_EXTEND(&program->compiler.has_rules, program->definitions.count);
  PairVector own = {0};
  const Budget budget = budget_suspend(&bank->budget);
  VECTOR_EACH (i, rules) {
    const Pair rule = rules->items[i];
    VECTOR_PUSH(&own, rule.left->variable_limit > VARIABLE_SET_LIMIT
                          ? pair_renumber(bank, rule, modulo_ac ? canonical_make : term_make)
                          : rule);
    define(program, own.items[i], (uint32_t)i);
  }
  budget_restore(&bank->budget, budget);
  VECTOR_EACH (i, &own)
    VECTOR_PUSH(&program->rules, compile_rule(program, own.items[i]));
  VECTOR_EACH (symbol, &program->definitions)
    finish_definition(program, (Symbol)symbol, own.items);
  VECTOR_RELEASE(&own);
}

void program_release(Program *program) {
  VECTOR_EACH (i, &program->rules)
    VECTOR_RELEASE(&program->rules.items[i].variables);
  VECTOR_EACH (i, &program->definitions)
    VECTOR_RELEASE(&program->definitions.items[i].rules);
  VECTOR_EACH (i, &program->join_sets)
    join_set_free(program->join_sets.items[i]);
  VECTOR_RELEASE(&program->join_sets);
  VECTOR_RELEASE(&program->rules);
  VECTOR_RELEASE(&program->definitions);
  VECTOR_RELEASE(&program->code);
  automaton_release(&program->automaton);
  compiler_release(&program->compiler);
}

const JoinSet *program_joins(Program *program, Symbol symbol) {
  Definition *const definition = &program->definitions.items[symbol];
  if (definition->joins)
    return definition->joins;
  PairVector rules = {0};
  VECTOR_EACH (i, &definition->rules) {
    const CompiledRule *const rule = &program->rules.items[definition->rules.items[i]];
    VECTOR_PUSH(&rules, (Pair){rule->left, rule->right});
  }
  VECTOR_PUSH(&program->join_sets, join_set_of_rules(program->compiler.bank,
                                                     (uint32_t)program->join_sets.count, &rules));
  VECTOR_RELEASE(&rules);
  definition->joins = VECTOR_LAST(&program->join_sets);
  return definition->joins;
}

static void locate_variables(Arena *arena, const Piece *leaves, size_t leaf_count,
                             Acceptance *acceptance) {
  const CompiledRule *const rule = acceptance->rule;
  Place *const equal = arena_allocate(arena, 2 * leaf_count * sizeof(Place));
  Place *const loads = arena_allocate(arena, rule->variables.count * sizeof(Place));
  const Piece **const firsts = NEW_ARRAY(const Piece *, rule->left->variable_limit);
  size_t count = 0;
  for (const Piece *leaf = leaves; leaf; leaf = leaf->next) {
    if (leaf->pattern == rule->spread_sum) {
      firsts[rule->variables.items[0]] = firsts[rule->variables.items[1]] = leaf;
      continue;
    }
    const Piece **const first = &firsts[variable_of(leaf->pattern)];
    if (*first) {
      equal[count++] = (*first)->place;
      equal[count++] = leaf->place;
    } else {
      *first = leaf;
    }
  }
  VECTOR_EACH (i, &rule->variables)
    loads[i] = firsts[rule->variables.items[i]]->place;
  free((void *)firsts);
  acceptance->equality_count = (uint32_t)count / 2;
  acceptance->equal = equal;
  acceptance->loads = loads;
}

// Moves the sums to peel to the front of the goals, and plans their join.
static void plan_peeling(Program *program, Piece *goals, Acceptance *acceptance) {
  const Bank *const bank = program->compiler.bank;
  const Pair rule = {acceptance->rule->left, acceptance->rule->right};
  TermVector sums = {0};
  TermVector others = {0};
  for (uint32_t i = 0; i < acceptance->goal_count; i++) {
    const Piece goal = goals[i];
    const Term *const rest =
        sums.count < MOST_PEELED_SUMS ? peeled_rest(bank, rule, goal.pattern) : NULL;
    if (rest) {
      goals[i] = goals[sums.count];
      goals[sums.count] = goal;
      acceptance->rests[sums.count] = rest;
    }
    TermVector *const list = rest ? &sums : &others;
    VECTOR_PUSH(list, goal.pattern);
  }
  if (sums.count) {
    VECTOR_PUSH(&program->join_sets,
                join_set_of_sums(bank, (uint32_t)program->join_sets.count, rule, &sums, &others));
    acceptance->joins = VECTOR_LAST(&program->join_sets);
  }
  VECTOR_RELEASE(&sums);
  VECTOR_RELEASE(&others);
}

// What a linear variable stands for need not be entered into the bank for the matcher.
static void list_goals(Program *program, const Piece *leaves, size_t leaf_count,
                       Acceptance *acceptance) {
  const CompiledRule *const rule = acceptance->rule;
  Arena *const arena = &program->automaton.arena;
  Piece *const goals = arena_allocate(arena, leaf_count * sizeof(Piece));
  Place *const loads = arena_allocate(arena, rule->variables.count * sizeof(Place));
  VECTOR_EACH (i, &rule->variables)
    loads[i] = (Place){NO_ROW, 0};
  const VariableSet linear = ~variable_census(rule->left).repeated;
  for (const Piece *leaf = leaves; leaf; leaf = leaf->next) {
    if (!(variable_set(leaf->pattern) & linear))
      goals[acceptance->goal_count++] = *leaf;
    else if (slot_of_variable(rule, leaf->pattern) < rule->variables.count)
      loads[slot_of_variable(rule, leaf->pattern)] = leaf->place;
  }
  acceptance->goals = goals;
  acceptance->loads = loads;
  if (is_plannable(rule->left))
    plan_peeling(program, goals, acceptance);
}

const Acceptance *program_accept(Program *program, State *state) {
  const Candidate *const candidate = &state->candidates[0];
  Acceptance *const acceptance = arena_allocate(&program->automaton.arena, sizeof(Acceptance));
  *acceptance = (Acceptance){.rule = &program->rules.items[candidate->rule]};
  size_t leaf_count = 0;
  for (const Piece *leaf = candidate->leaves; leaf; leaf = leaf->next, leaf_count++)
    acceptance->has_laws |=
        !is_variable(leaf->pattern) && leaf->pattern != acceptance->rule->spread_sum;
  if (acceptance->has_laws)
    list_goals(program, candidate->leaves, leaf_count, acceptance);
  else
    locate_variables(&program->automaton.arena, candidate->leaves, leaf_count, acceptance);
  state->use = acceptance;
  return acceptance;
}

#include "rewrite/program.h"

#include "theory/multiset.h"

// Adds `sign` to the balance of a variable for each of its occurrences. Terms too large to walk
// count as having no variables.
static void count_occurrences(const Term *term, int64_t sign, int64_t *balances) {
  enum { LARGEST_WALKED = 1 << 16 };
  Walk walk;
  for (walk_start(&walk, term); walk.term && term->size < LARGEST_WALKED; walk_next(&walk))
    if (is_variable(walk.term))
      balances[variable_of(walk.term)] += sign;
  walk_release(&walk);
}

static bool is_duplicating(Pair rule) {
  int64_t *const balances = NEW_ARRAY(int64_t, rule.left->variable_limit);
  count_occurrences(rule.left, 1, balances);
  count_occurrences(rule.right, -1, balances);
  bool duplicating = false;
  for (uint32_t variable = 0; variable < rule.left->variable_limit; variable++)
    duplicating = duplicating || balances[variable] < 0;
  free(balances);
  return duplicating;
}

// The image of a variable is part of a normal form, unless it is a partial sum of the redex.
// In a sweep, only the absorber can be that.
static void compile_partial_sums(Program *program, Pair rule, CompiledRule *compiled) {
  const Summands right = summands_of(rule.left->symbol, &rule.right);
  for (uint32_t slot = 0; slot < compiled->variables.count && !compiled->absorber; slot++) {
    const Term *const variable =
        term_variable(program->compiler.bank, compiled->variables.items[slot]);
    const uint32_t multiplicity = multiplicity_of(arguments_of(rule.left), variable);
    if (compiled->sweeps && multiplicity == 1 && !multiplicity_of(right, variable) &&
        is_collector(rule.left, variable))
      compiled->absorber = slot + 1;
    if (compiled->sweeps ? compiled->absorber : multiplicity)
      compile_partial_sum(rule.left->symbol, slot, &program->code);
  }
}

static CompiledRule compile_rule(Program *program, Pair rule) {
  Compiler *const compiler = &program->compiler;
  Bank *const bank = compiler->bank;
  const bool on_sum = compiler->modulo_ac && is_sum(bank, rule.left);
  CompiledRule compiled = {.left = rule.left,
                           .right = rule.right,
                           .entry = program->code.count,
                           .sweeps = on_sum && !is_duplicating(rule)};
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

  if (on_sum)
    compile_partial_sums(program, rule, &compiled);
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

void program_compile(Program *program, Bank *bank, const PairVector *rules, bool modulo_ac) {
  *program = (Program){.automaton = {.bank = bank, .modulo_ac = modulo_ac},
                       .compiler = {.bank = bank, .modulo_ac = modulo_ac}};
  VECTOR_EXTEND(&program->definitions, (size_t)symbol_count(&bank->signature));
  VECTOR_EXTEND(&program->compiler.has_rules, program->definitions.count);
  VECTOR_EACH (i, rules) {
    const Symbol root = rules->items[i].left->symbol;
    Definition *const definition = &program->definitions.items[root];
    const bool lifts =
        modulo_ac && is_sum(bank, rules->items[i].left) && is_lifting(rules->items[i]);
    IndexVector *const list = lifts ? &definition->lifts : &definition->rules;
    VECTOR_PUSH(list, (uint32_t)i);
    definition->peels |= modulo_ac && is_peeling(bank, rules->items[i]);
    program->compiler.has_rules.items[root] = true;
  }
  VECTOR_EACH (i, rules)
    VECTOR_PUSH(&program->rules, compile_rule(program, rules->items[i]));
  VECTOR_EACH (symbol, &program->definitions) {
    Definition *const definition = &program->definitions.items[symbol];
    const Laws laws = modulo_ac ? symbol_laws(&bank->signature, (Symbol)symbol) : FREE;
    if (laws == ASSOCIATIVE_COMMUTATIVE)
      extract_run_rules(definition, rules->items, program->compiler.has_rules.items);
    else if (laws == FREE && definition->rules.count)
      definition->start = automaton_add(&program->automaton, rules->items, &definition->rules);
  }
}

void program_release(Program *program) {
  VECTOR_EACH (i, &program->rules)
    VECTOR_RELEASE(&program->rules.items[i].variables);
  VECTOR_EACH (i, &program->definitions) {
    VECTOR_RELEASE(&program->definitions.items[i].rules);
    VECTOR_RELEASE(&program->definitions.items[i].lifts);
  }
  VECTOR_RELEASE(&program->rules);
  VECTOR_RELEASE(&program->definitions);
  VECTOR_RELEASE(&program->code);
  automaton_release(&program->automaton);
  compiler_release(&program->compiler);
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

static Peeling find_peeling(const Bank *bank, const CompiledRule *rule, const Piece *leaves) {
  for (const Piece *leaf = leaves; leaf; leaf = leaf->next) {
    const int rest = find_peeled_rest(bank, (Pair){rule->left, rule->right}, leaf->pattern);
    if (rest >= 0)
      return (Peeling){leaf, leaf->pattern->arguments[1 - rest],
                       variable_of(leaf->pattern->arguments[rest])};
  }
  return (Peeling){0};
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
    acceptance->peeling = find_peeling(program->compiler.bank, acceptance->rule, candidate->leaves);
  else
    locate_variables(&program->automaton.arena, candidate->leaves, leaf_count, acceptance);
  state->use = acceptance;
  return acceptance;
}

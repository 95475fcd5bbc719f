#include "rewrite/sum_rules.h"

#include "theory/multiset.h"

// No larger rule is examined for a homomorphism.
enum { LARGEST_HOMOMORPHISM = 256 };

bool run_rules_take_unit(RunRules *rules, Pair rule, const bool *has_rules) {
  const Term *const unit = rule.left->arguments[1];
  if (rules->unit || rule.left->arity != 2 || !is_variable(rule.right) ||
      rule.left->arguments[0] != rule.right || is_variable(unit) || unit->arity ||
      has_rules[unit->symbol])
    return false;
  rules->unit = unit;
  return true;
}

bool run_rules_take_power(RunRules *rules, Pair rule) {
  const Term *const variable = rule.left->arguments[0];
  const uint32_t longer = multiplicity_of(arguments_of(rule.left), variable);
  const Summands right = summands_of(rule.left->symbol, &rule.right);
  const uint32_t shorter = multiplicity_of(right, variable);
  if (rules->longer || !is_variable(variable) || longer != rule.left->arity || shorter >= longer ||
      (shorter != right.count && rule.right != rules->unit))
    return false;
  rules->longer = longer;
  rules->shorter = shorter;
  return true;
}

void run_rules_apply(const RunRules *rules, const Term *unit, TermVector *summands) {
  const Summands all = {summands->items, (uint32_t)summands->count};
  size_t count = 0;
  for (uint32_t i = 0, length = 0; i < all.count; i += length) {
    length = run_length(all, i);
    const Term *const summand = all.items[i];
    uint32_t kept = summand == unit ? 0 : length;
    if (rules->longer && kept >= rules->longer)
      kept = rules->shorter + (kept - rules->shorter) % (rules->longer - rules->shorter);
    while (kept--)
      summands->items[count++] = summand;
  }
  if (!count)
    summands->items[count++] = unit;
  summands->count = count;
}

static size_t count_occurrences(const Term *term, const Term *variable) {
  size_t count = 0;
  Walk walk;
  for (walk_start(&walk, term); walk.term; walk_next(&walk))
    count += walk.term == variable;
  walk_release(&walk);
  return count;
}

static bool is_sum_of_linear_variables(const Bank *bank, const Term *sum, const Term *whole) {
  return is_sum(bank, sum) && sum->arity == 2 && is_variable(sum->arguments[1]) &&
         count_occurrences(whole, sum->arguments[0]) == 1 &&
         count_occurrences(whole, sum->arguments[1]) == 1;
}

bool find_homomorphism(Bank *bank, Pair rule, Homomorphism *found) {
  if (!is_sum(bank, rule.right) || rule.left->size > LARGEST_HOMOMORPHISM)
    return false;
  Walk walk;
  for (walk_start(&walk, rule.left); walk.term; walk_next(&walk)) {
    if (!walk.path.count || !is_sum_of_linear_variables(bank, walk.term, rule.left))
      continue;
    const Term *const parts[] = {
        walk_replace(bank, &walk, walk.term->arguments[0], canonical_make),
        walk_replace(bank, &walk, walk.term->arguments[1], canonical_make)};
    *found = (Homomorphism){walk.term, parts[0]};
    if (canonical_make(bank, rule.right->symbol, parts, 2) == rule.right)
      break;
  }
  walk_release(&walk);
  return walk.term;
}

#include "rewrite/sum_rules.h"

#include "theory/multiset.h"

// No larger rule is examined for its shape.
enum { LARGEST_EXAMINED = 256 };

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

void run_rules_apply(const RunRules *rules, TermVector *summands) {
  const Summands all = {summands->items, (uint32_t)summands->count};
  size_t count = 0;
  for (uint32_t i = 0, length = 0; i < all.count; i += length) {
    length = run_length(all, i);
    const Term *const summand = all.items[i];
    for (uint32_t kept = run_rules_shorten(rules, length); kept > 0; kept--)
      summands->items[count++] = summand;
  }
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

bool is_lifting(Pair rule) {
  const Term *const x = rule.left->arguments[0];
  const Term *const lifted = rule.left->arguments[1];
  if (rule.left->arity != 2 || !is_variable(x) || lifted->arity != 1 ||
      rule.right->symbol != lifted->symbol)
    return false;
  const Term *const y = lifted->arguments[0];
  const Term *const sum = rule.right->arguments[0];
  return is_variable(y) && x != y && sum->symbol == rule.left->symbol && sum->arity == 2 &&
         multiplicity_of(arguments_of(sum), x) && multiplicity_of(arguments_of(sum), y);
}

static bool is_sum_of_linear_variables(const Bank *bank, const Term *sum, const Term *whole) {
  return is_sum(bank, sum) && sum->arity == 2 && is_variable(sum->arguments[1]) &&
         count_occurrences(whole, sum->arguments[0]) == 1 &&
         count_occurrences(whole, sum->arguments[1]) == 1;
}

bool find_homomorphism(Bank *bank, Pair rule, Homomorphism *found) {
  if (!is_sum(bank, rule.right) || rule.left->size > LARGEST_EXAMINED)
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

#include "completion/canonicity.h"

#include "rewrite/normal_form.h"

bool are_right_equivalent_variants(const Theory *theory, Pair first, Pair second) {
  if (first.left->size != second.left->size || first.left->symbols != second.left->symbols)
    return false;
  first = pair_renumber(theory->bank, first, term_make);
  second = pair_renumber(theory->bank, second, term_make);
  return first.left == second.left && theory_equivalent(theory, first.right, second.right) == YES;
}

static bool has_variant(const Theory *theory, Rewriter *rewriter, Pair rule, const Pair *others,
                        size_t count) {
  for (size_t i = 0; i < count && budget_spend(&theory->bank->budget, 1); i++)
    if (rewriter->relation == PLAIN ? are_right_equivalent_variants(theory, rule, others[i])
                                    : are_variants(rewriter, working_pair(rewriter, rule),
                                                   working_pair(rewriter, others[i])))
      return true;
  return false;
}

void reduce_right(const Theory *theory, Relation relation, PairVector *rules) {
  Bank *const bank = theory->bank;
  // Plain steps come first, because they leave a right side the shape that it was given.
  RuleSet *const plain = rule_set_of(bank, PLAIN, rules);
  RuleSet *const modulo = theory_is_ac(theory) && !theory_is_empty(theory)
                              ? rule_set_of(bank, CLASS_REWRITING, rules)
                              : NULL;
  Rewriter rewriter = rewriter_for(bank, relation);
  size_t kept = 0;
  VECTOR_EACH (i, rules) {
    Pair rule = rules->items[i];
    rule.right = normal_form(plain, rule.right);
    if (modulo)
      rule.right = binary_normal_form(modulo, rule.right);
    if (!has_variant(theory, &rewriter, rule, rules->items, kept))
      rules->items[kept++] = rule;
  }
  rules->count = kept;
  rewriter_release(&rewriter);
  rule_set_free(plain);
  if (modulo)
    rule_set_free(modulo);
}

void reduce_left(const Theory *theory, Relation relation, PairVector *rules) {
  RuleSet *const set = rule_set_of(theory->bank, relation, rules);
  size_t kept = 0;
  VECTOR_EACH (i, rules) {
    const Id id = (Id)i + 1;
    if (!innermost_step(set, rule_set_find(set, id)->sides.left, id).reduct)
      rules->items[kept++] = rules->items[i];
  }
  rules->count = kept;
  rule_set_free(set);
}

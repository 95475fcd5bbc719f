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

// Rewriting modulo B: by AC matching where the theory allows, or else by searching the class.
typedef struct {
  const Theory *theory;
  RuleSet *plain, *modulo;
} ClassRewriter;

static ClassRewriter class_rewriter(const Theory *theory, const PairVector *rules) {
  return (ClassRewriter){theory, rule_set_of(theory->bank, PLAIN, rules),
                         theory_is_ac(theory) ? rule_set_of(theory->bank, CLASS_REWRITING, rules)
                                              : NULL};
}

static void class_rewriter_release(ClassRewriter *rewriter) {
  rule_set_free(rewriter->plain);
  if (rewriter->modulo)
    rule_set_free(rewriter->modulo);
}

// Without AC matching, a reducible term is replaced by an equivalent one that plain rewriting
// takes.
static Answer is_class_reducible(ClassRewriter *rewriter, const Term **term) {
  if (rewriter->modulo)
    return is_reducible(rewriter->modulo, canonical_form(rewriter->theory->bank, *term)) ? YES : NO;
  TermVector members = {0};
  Answer answer = theory_class(rewriter->theory, *term, &members) ? NO : MAYBE;
  for (size_t i = 0; i < members.count && answer != YES; i++)
    if (is_reducible(rewriter->plain, members.items[i])) {
      *term = members.items[i];
      answer = YES;
    }
  VECTOR_RELEASE(&members);
  return answer;
}

// Plain steps come first, because they leave a term the shape that it was given.
static const Term *class_normal_form(ClassRewriter *rewriter, const Term *term) {
  term = normal_form(rewriter->plain, term);
  if (rewriter->modulo)
    return binary_normal_form(rewriter->modulo, term);
  while (budget_left(&rewriter->theory->bank->budget) && is_class_reducible(rewriter, &term) == YES)
    term = normal_form(rewriter->plain, term);
  return term;
}

Answer is_right_reduced(const Theory *theory, const PairVector *rules) {
  ClassRewriter rewriter = class_rewriter(theory, rules);
  Answer reduced = YES;
  for (size_t i = 0; i < rules->count && reduced != NO; i++) {
    const Term *right = rules->items[i].right;
    const Answer reducible = is_class_reducible(&rewriter, &right);
    if (reducible != NO)
      reduced = reducible == YES ? NO : MAYBE;
  }
  class_rewriter_release(&rewriter);
  return reduced;
}

void reduce_right(const Theory *theory, Relation relation, PairVector *rules) {
  ClassRewriter by_class = class_rewriter(theory, rules);
  Rewriter rewriter = rewriter_for(theory->bank, relation);
  size_t kept = 0;
  VECTOR_EACH (i, rules) {
    const Pair rule = {rules->items[i].left, class_normal_form(&by_class, rules->items[i].right)};
    if (!has_variant(theory, &rewriter, rule, rules->items, kept))
      rules->items[kept++] = pair_renumber(theory->bank, rule, term_make);
  }
  rules->count = kept;
  rewriter_release(&rewriter);
  class_rewriter_release(&by_class);
}

// Under R,AC a left side also stands for its other bracketings, so a redex that is only a part of
// one of its sums does not count. Rules go one at a time, newest first, so no two drop each other.
void reduce_left(const Theory *theory, Relation relation, PairVector *rules) {
  RuleSet *const set = rule_set_of(theory->bank, relation, rules);
  for (Id id = (Id)rules->count; id > NO_ID; id--)
    if (innermost_step(set, matched_form(&set->rewriter, rule_set_find(set, id)->sides.left), id)
            .reduct)
      rule_set_remove(set, id);
  VECTOR_EACH (i, &set->rules)
    rules->items[i] = rules->items[set->rules.items[i]->id - 1];
  rules->count = set->rules.count;
  rule_set_free(set);
}

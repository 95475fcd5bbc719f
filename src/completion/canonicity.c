#include "completion/canonicity.h"

#include "rewrite/normal_form.h"

bool are_right_equivalent_variants(const Theory *theory, Pair first, Pair second) {
  if (first.left->size != second.left->size || first.left->symbols != second.left->symbols)
    return false;
  first = pair_renumber(theory->bank, first, term_make);
  second = pair_renumber(theory->bank, second, term_make);
  return first.left == second.left && theory_equivalent(theory, first.right, second.right) == YES;
}

static bool is_variant(const Theory *theory, Rewriter *rewriter, Pair rule, Pair other) {
  return rewriter->relation == PLAIN
             ? are_right_equivalent_variants(theory, rule, other)
             : are_variants(rewriter, working_pair(rewriter, rule), working_pair(rewriter, other));
}

// The same for all variants of a term, also modulo AC.
static uint64_t outline(const Term *term) {
  return hash_mix(pair_key((uint32_t)term->symbol, term->size), term->symbols) >> 1;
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
  // Kept rules with one outline are chained from the newest, by their position plus one.
  Table newest = {0};
  IndexVector older = {0};
  size_t kept = 0;
  VECTOR_EACH (i, rules) {
    const Pair rule = {rules->items[i].left, class_normal_form(&by_class, rules->items[i].right)};
    TableValue *const chain = table_at(&newest, outline(rule.left));
    uint32_t link = (uint32_t)chain->number;
    while (link && budget_spend(&theory->bank->budget, 1) &&
           !is_variant(theory, &rewriter, rule, rules->items[link - 1]))
      link = older.items[link - 1];
    if (link)
      continue;
    rules->items[kept++] = pair_renumber(theory->bank, rule, term_make);
    VECTOR_PUSH(&older, (uint32_t)chain->number);
    chain->number = (int64_t)kept;
  }
  table_release(&newest);
  VECTOR_RELEASE(&older);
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

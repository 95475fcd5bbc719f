#include "completion/church_rosser.h"

#include "rewrite/normal_form.h"

Answer sides_join(RuleSet *set, const Theory *theory, Pair *sides) {
  sides->left = normal_form(set, sides->left);
  sides->right = normal_form(set, sides->right);
  if (!budget_left(&theory->bank->budget))
    return MAYBE;
  if (set->rewriter.relation == CLASS_REWRITING)
    return sides->left == sides->right ? YES : NO;
  return theory_equivalent(theory, sides->left, sides->right);
}

enum { LARGE_PAIR = 1000 };

typedef struct {
  RuleSet *set;
  const Theory *theory;
  Judging judging;
  JudgedPairVector *judged;
  size_t refuted;
} Court;

static bool judge(void *context, const CriticalPair *critical) {
  Court *const court = context;
  JudgedPair pair = {*critical, critical->pair, MAYBE};
  pair.joins = sides_join(court->set, court->theory, &pair.normal_forms);
  if (pair.joins != YES || court->judging.keep_joined)
    VECTOR_PUSH(court->judged, pair);
  if (pair.joins == NO)
    court->refuted += 1 + pair_size(pair.normal_forms) / LARGE_PAIR;
  return court->refuted < court->judging.most_refuted;
}

void judge_critical_pairs(RuleSet *set, const Theory *theory, Judging judging,
                          JudgedPairVector *judged) {
  Court court = {set, theory, judging, judged, 0};
  const PairVisitor visitor = {.only_prime = judging.only_prime, .visit = judge, .context = &court};
  visit_critical_pairs(set, theory, &visitor);
}

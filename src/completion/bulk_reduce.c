// A rule's sides are made normal when it has its turn here, or when it is screened if it is
// pending. From then on only a newer rule can rewrite them, and the indexes tell which.
#include "completion/bulk.h"
#include "rewrite/normal_form.h"

// Tells whether the rule is still there.
static bool collapse_by_others(Run *run, Item *rule) {
  const Id except = rule->place == ACTIVE ? rule->id : NO_ID;
  const RewriteStep step = innermost_step(run->active, rule->sides.left, except);
  if (step.reduct)
    conclude_collapse(run, rule, step.rule, (Pair){step.reduct, rule->sides.right});
  return !step.reduct;
}

// The rules of R and P that may have a redex of `rule` in that side.
static IndexVector hosts_of(Run *run, const Item *rule, RuleSide side) {
  IndexVector hosts = {0};
  rule_set_containing(run->combined, side, rule_set_find(run->combined, rule->id)->sides.left,
                      &hosts);
  return hosts;
}

static void collapse_hosts(Run *run, const Item *rule) {
  IndexVector hosts = hosts_of(run, rule, IN_LEFT);
  for (size_t i = 0; i < hosts.count && run_goes_on(run); i++) {
    Item *const host = run_item(run, hosts.items[i]);
    const Term *const reduct = host == rule ? NULL
                                            : find_reduct(&run->active->rewriter, rule->sides,
                                                          host->sides.left, NULL, NULL);
    if (reduct)
      conclude_collapse(run, host, rule->id, (Pair){reduct, host->sides.right});
  }
  VECTOR_RELEASE(&hosts);
}

// Normalises the rule's own right side, and those that it may rewrite.
static void compose_around(Run *run, Item *rule) {
  normalize_item(run, rule);
  IndexVector hosts = hosts_of(run, rule, IN_RIGHT);
  for (size_t i = 0; i < hosts.count && budget_spend(&run_bank(run)->budget, 1); i++)
    normalize_item(run, run_item(run, hosts.items[i]));
  VECTOR_RELEASE(&hosts);
}

static void screen_pending(Run *run) {
  const RuleVector *const rules = &run->combined->rules;
  ItemVector pending = {0};
  for (size_t i = rules->count; i-- > 0 && rules->items[i]->id > run->last_screened;)
    if (run_item(run, rules->items[i]->id)->place == PENDING)
      VECTOR_PUSH(&pending, run_item(run, rules->items[i]->id));
  while (pending.count && run_goes_on(run)) {
    Item *const rule = VECTOR_POP(&pending);
    if (collapse_by_others(run, rule))
      compose_around(run, rule);
  }
  VECTOR_RELEASE(&pending);
  if (run_goes_on(run))
    run->last_screened = run->last_id;
}

void inter_reduce(Run *run, Item *rule) {
  if (!collapse_by_others(run, rule))
    return;
  collapse_hosts(run, rule);
  screen_pending(run);
  compose_around(run, rule);
  if (run_goes_on(run))
    run_mark(run, rule, INTER_REDUCED);
}

#include "completion/bulk.h"

#include "rewrite/normal_form.h"

static const Term *normalized(Run *run, const Term *term) {
  return run->combined == run->active ? normal_form(run->active, term)
                                      : binary_normal_form(run->combined, term);
}

// A log needs every step. Without one, a side goes to its normal form at once.
static RewriteStep next_step(Run *run, const Term *side) {
  if (!run->settings.logging) {
    const Term *const form = normalized(run, side);
    return (RewriteStep){NO_ID, form == side ? NULL : form};
  }
  RewriteStep step =
      innermost_step(run->combined, working_form(&run->combined->rewriter, side), NO_ID);
  if (step.reduct && run->combined->rewriter.relation != run->active->rewriter.relation)
    step.reduct = run_form(run, step.reduct);
  return step;
}

// Simplifies an equation, or composes a rule, to normal form.
static void normalize_item(Run *run, Item *item) {
  for (;;) {
    Pair sides = item->sides;
    RewriteStep step = is_equation(item) ? next_step(run, sides.left) : (RewriteStep){0};
    if (step.reduct)
      sides.left = step.reduct;
    if (!step.reduct || !run->settings.logging) {
      step = next_step(run, sides.right);
      sides.right = step.reduct ? step.reduct : sides.right;
    }
    if (!run_goes_on(run) || (sides.left == item->sides.left && sides.right == item->sides.right))
      return;
    conclude_rewrite(run, item, step.rule, sides);
    if (!run->settings.logging)
      return;
  }
}

static bool is_trivial(const Run *run, Pair sides) {
  return run->settings.system == SYSTEM_GENERAL
             ? sides.left == sides.right
             : theory_equivalent(run->theory, sides.left, sides.right) == YES;
}

// Tells whether the equation is still there.
static bool simplify_equation(Run *run, Item *equation) {
  budget_spend(&run_bank(run)->budget, 1);
  normalize_item(run, equation);
  if (equation->marks & NONTRIVIAL)
    return true;
  const bool trivial = is_trivial(run, equation->sides);
  if (!run_goes_on(run))
    return true;
  const Item *const representative = trivial ? NULL : run_representative(run, equation);
  if (representative == equation)
    return true;
  conclude_removal(run, equation, representative ? representative->id : NO_ID);
  return false;
}

static void simplify_queue(Run *run, Place place) {
  ItemVector equations = {0};
  queue_list(&run->queues[place], &equations);
  for (size_t i = 0; i < equations.count && run_goes_on(run); i++)
    simplify_equation(run, equations.items[i]);
  VECTOR_RELEASE(&equations);
}

void simplify_all(Run *run) {
  simplify_queue(run, POSTPONED);
  simplify_queue(run, WAITING);
}

static Item *first_of(const Queue *queue) {
  return queue->count ? queue->items[0] : NULL;
}

Item *smallest_item(Run *run, bool simplified) {
  const Queue *const waiting = &run->queues[WAITING];
  if (simplified)
    simplify_queue(run, POSTPONED);
  Item *equation = first_of(waiting);
  while (simplified && equation && run_goes_on(run) &&
         !(simplify_equation(run, equation) && equation == first_of(waiting)))
    equation = first_of(waiting);
  Item *const pending = first_of(&run->queues[PENDING]);
  return pending && (!equation || item_precedes(pending, equation)) ? pending : equation;
}

static Item *oldest_of(const Queue *queue, Item *oldest) {
  VECTOR_EACH (i, queue)
    if (!oldest || queue->items[i]->id < oldest->id)
      oldest = queue->items[i];
  return oldest;
}

Item *oldest_item(Run *run, bool simplified) {
  if (simplified)
    simplify_all(run);
  budget_spend(&run_bank(run)->budget, run->items.count / 8);
  return oldest_of(&run->queues[WAITING], oldest_of(&run->queues[PENDING], NULL));
}

Item *smallest_rule_without(Run *run, unsigned marks) {
  Item *smallest = NULL;
  size_t kept = 0;
  VECTOR_EACH (i, &run->unfinished) {
    Item *const rule = run_item(run, run->unfinished.items[i]);
    if (!rule || (rule->marks & FINISHED) == FINISHED)
      continue;
    run->unfinished.items[kept++] = rule->id;
    if (~rule->marks & marks && (!smallest || item_precedes(rule, smallest)))
      smallest = rule;
  }
  run->unfinished.count = kept;
  budget_spend(&run_bank(run)->budget, kept / 4);
  return smallest;
}

typedef struct {
  Run *run;
  bool simplified;
} Deduction;

static bool has_peaks(void *context, Id rule, Id other) {
  (void)rule;
  return run_item(((Deduction *)context)->run, other)->marks & PEAKS_DEDUCED;
}

static bool add_pair(void *context, const CriticalPair *critical) {
  const Deduction *const deduction = context;
  Run *const run = deduction->run;
  const bool is_rule = critical->left_by == NO_ID && run->settings.system == SYSTEM_A;
  const bool simplified = deduction->simplified && !is_rule;
  CriticalPair found = *critical;
  // Most pairs join. Unless a log is to show them, those never enter E.
  if (simplified && !run->settings.logging) {
    found.pair.left = normalized(run, found.pair.left);
    found.pair.right = normalized(run, found.pair.right);
    if (!run_goes_on(run))
      return false;
    if (is_trivial(run, found.pair)) {
      run_record(run, STEP_DEDUCE, NULL, NO_ID, NO_ID);
      run_record(run, STEP_DELETE, NULL, NO_ID, NO_ID);
      return true;
    }
  }
  Item *const item = conclude_deduce(run, &found);
  if (simplified)
    simplify_equation(run, item);
  return true;
}

void deduce_peaks(Run *run, Item *rule, bool simplified) {
  Deduction deduction = {run, simplified};
  const PairVisitor visitor = {run->settings.only_prime, has_peaks, add_pair, &deduction};
  if (visit_peaks(run->active, rule->id, &visitor))
    rule->marks |= PEAKS_DEDUCED;
}

void deduce_cliffs(Run *run, Item *rule, bool simplified) {
  Deduction deduction = {run, simplified};
  const PairVisitor visitor = {run->settings.only_prime, NULL, add_pair, &deduction};
  if (visit_cliffs(run->active, run->theory, rule->id, &visitor))
    rule->marks |= CLIFFS_DEDUCED;
}

// Tells whether the rule is still there.
static bool collapse_by_others(Run *run, Item *rule) {
  const Id except = rule->place == ACTIVE ? rule->id : NO_ID;
  const RewriteStep step = innermost_step(run->active, rule->sides.left, except);
  if (step.reduct)
    conclude_collapse(run, rule, step.rule, (Pair){step.reduct, rule->sides.right});
  return !step.reduct;
}

static void collapse_hosts(Run *run, const Item *rule) {
  IndexVector hosts = {0};
  rule_set_hosts(run->active, rule->sides.left, INSTANCES, &hosts);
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

void inter_reduce(Run *run, Item *rule) {
  if (!collapse_by_others(run, rule))
    return;
  collapse_hosts(run, rule);
  ItemVector rules = {0};
  queue_list(&run->queues[PENDING], &rules);
  // A right side was normal when its rule had its turn here, so only a newer rule can rewrite it.
  const bool any_pending = rules.count;
  VECTOR_EACH (i, &run->active->rules) {
    const Rule *const other = run->active->rules.items[i];
    if (any_pending || other->id == rule->id || may_encompass(other->sides.right, rule->sides.left))
      VECTOR_PUSH(&rules, run_item(run, other->id));
  }
  for (size_t i = 0; i < rules.count && budget_spend(&run_bank(run)->budget, 1); i++)
    if (rules.items[i]->place == ACTIVE || collapse_by_others(run, rules.items[i]))
      normalize_item(run, rules.items[i]);
  VECTOR_RELEASE(&rules);
  if (run_goes_on(run))
    rule->marks |= INTER_REDUCED;
}

static uint32_t equations_rewritten(Run *run, Pair rule, const ItemVector *equations) {
  Rewriter *const rewriter = &run->active->rewriter;
  uint32_t count = 0;
  VECTOR_EACH (i, equations) {
    const Pair sides = equations->items[i]->sides;
    count += find_reduct(rewriter, rule, sides.left, NULL, NULL) ||
             find_reduct(rewriter, rule, sides.right, NULL, NULL);
  }
  return count;
}

size_t orient_maximally(Run *run, Demands demands, uint64_t seed) {
  ItemVector equations = {0};
  queue_list(&run->queues[WAITING], &equations);
  keep_smallest(&equations, SIZE_MAX);
  PairVector candidates = {0};
  IndexVector origins = {0};
  IndexVector weights = {0};
  for (size_t i = 0; i < 2 * equations.count && run_goes_on(run); i++) {
    const Item *const equation = equations.items[i / 2];
    const bool reversed = (equation->sides.left->size < equation->sides.right->size) != i % 2;
    const Pair rule = reversed ? pair_reversed(equation->sides) : equation->sides;
    if (!is_admissible(rule, demands))
      continue;
    VECTOR_PUSH(&candidates, rule);
    VECTOR_PUSH(&origins, 2 * equation->id + reversed);
    VECTOR_PUSH(&weights, equations_rewritten(run, rule, &equations));
  }
  bool *const chosen = NEW_ARRAY(bool, candidates.count);
  orientation_choose(run->orientation, run_bank(run), &candidates, weights.items, demands.effort,
                     seed, chosen);
  size_t oriented = 0;
  for (size_t i = 0; i < candidates.count && run_goes_on(run); i++) {
    Item *const equation = chosen[i] ? run_item(run, origins.items[i] / 2) : NULL;
    oriented += equation && orient(run, equation, origins.items[i] % 2, demands, NULL);
  }
  free(chosen);
  VECTOR_RELEASE(&equations);
  VECTOR_RELEASE(&candidates);
  VECTOR_RELEASE(&origins);
  VECTOR_RELEASE(&weights);
  return oriented;
}

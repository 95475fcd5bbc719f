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

void normalize_item(Run *run, Item *item) {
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

static Item *smaller_of(Item *first, Item *second) {
  return second && (!first || item_precedes(second, first)) ? second : first;
}

Item *smallest_item(Run *run, bool simplified) {
  const Queue *const waiting = &run->queues[WAITING];
  if (simplified)
    simplify_queue(run, POSTPONED);
  Item *equation = first_of(waiting);
  while (simplified && equation && run_goes_on(run) &&
         !(simplify_equation(run, equation) && equation == first_of(waiting)))
    equation = first_of(waiting);
  return smaller_of(equation, first_of(&run->queues[PENDING]));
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

Item *smallest_rule_without(const Run *run, unsigned marks) {
  Item *smallest = NULL;
  for (Lane task = 0; task < TASK_COUNT; task++)
    if (marks >> task & 1)
      smallest = smaller_of(smallest, first_of(&run->due[task]));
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
    run_mark(run, rule, PEAKS_DEDUCED);
}

void deduce_cliffs(Run *run, Item *rule, bool simplified) {
  Deduction deduction = {run, simplified};
  const PairVisitor visitor = {run->settings.only_prime, NULL, add_pair, &deduction};
  if (visit_cliffs(run->active, run->theory, rule->id, &visitor))
    run_mark(run, rule, CLIFFS_DEDUCED);
}

#include "completion/run.h"

// Smaller banks are not worth compacting.
enum { FEWEST_TERMS_COMPACTED = 1 << 19 };

static bool is_general(const Run *run) {
  return run->settings.system == SYSTEM_GENERAL;
}

const Term *run_form(const Run *run, const Term *term) {
  return (is_general(run) ? canonical_form : binary_form)(run_bank(run), term);
}

Pair run_pair(const Run *run, Pair pair) {
  return (is_general(run) ? canonical_pair : binary_pair)(run_bank(run), pair);
}

static uint64_t sides_key(const Item *item) {
  return pair_key(item->sides.left->id, item->sides.right->id);
}

// The budget is suspended, because a rule that is not in working form would never match.
static Pair combined_form(Run *run, Pair sides) {
  const Budget suspended = budget_suspend(&run_bank(run)->budget);
  sides = working_pair(&run->combined->rewriter, sides);
  budget_restore(&run_bank(run)->budget, suspended);
  return sides;
}

typedef void QueueChange(Queue *queue, Lane lane, Item *item);

static void change_queues(Run *run, Item *item, QueueChange *change) {
  change(&run->queues[item->place], PLACE_LANE, item);
  for (Lane task = 0; item->place == ACTIVE && task < TASK_COUNT; task++)
    if (!(item->marks >> task & 1))
      change(&run->due[task], task, item);
}

static void enter(Run *run, Item *item) {
  run->size += pair_size(item->sides);
  change_queues(run, item, queue_insert);
  if (item->marks & NONTRIVIAL)
    table_at(&run->nontrivial, sides_key(item))->object = item;
  if (item->place == ACTIVE)
    rule_set_add(run->active, item->id, item->sides);
  if (!is_equation(item) && run->combined != run->active)
    rule_set_add(run->combined, item->id, combined_form(run, item->sides));
}

static void unmark_nontrivial(Run *run, Item *item) {
  if (item->marks & NONTRIVIAL)
    table_remove(&run->nontrivial, sides_key(item));
  item->marks &= (uint8_t)~NONTRIVIAL;
}

Item *run_item(const Run *run, Id id) {
  const TableValue *const found = table_find(&run->items, id);
  return found ? found->object : NULL;
}

static Pair renumbered(const Run *run, Pair sides) {
  return pair_renumber(run_bank(run), sides, run->active->rewriter.make);
}

Item *run_add(Run *run, Pair sides, Place place) {
  Item *const item = NEW(Item);
  *item = (Item){.sides = renumbered(run, sides), .id = ++run->last_id, .place = (uint8_t)place};
  if (run->last_id > INT32_MAX)
    budget_exhaust(&run_bank(run)->budget, OUT_OF_MEMORY);
  table_at(&run->items, item->id)->object = item;
  enter(run, item);
  budget_spend(&run_bank(run)->budget, 8);
  return item;
}

void run_remove(Run *run, Item *item) {
  run->size -= pair_size(item->sides);
  change_queues(run, item, queue_remove);
  unmark_nontrivial(run, item);
  if (item->place == ACTIVE)
    rule_set_remove(run->active, item->id);
  if (!is_equation(item) && run->combined != run->active)
    rule_set_remove(run->combined, item->id);
  table_remove(&run->items, item->id);
  free(item);
}

void run_move(Run *run, Item *item, Place place) {
  assert(item->place != ACTIVE && is_equation(item) == (place < PENDING));
  change_queues(run, item, queue_remove);
  item->place = (uint8_t)place;
  change_queues(run, item, queue_insert);
  if (place == ACTIVE)
    rule_set_add(run->active, item->id, item->sides);
}

void run_replace(Run *run, Item *item, Pair sides) {
  run->size += pair_size(sides) - pair_size(item->sides);
  change_queues(run, item, queue_remove);
  unmark_nontrivial(run, item);
  if (is_equation(item)) {
    item->sides = renumbered(run, sides);
    item->place = WAITING;
  } else {
    assert(sides.left == item->sides.left);
    item->sides = sides;
    if (item->place == ACTIVE)
      rule_set_replace_right(run->active, item->id, sides.right);
    if (run->combined != run->active)
      rule_set_replace_right(run->combined, item->id, combined_form(run, sides).right);
  }
  change_queues(run, item, queue_insert);
}

void run_mark(Run *run, Item *rule, Mark mark) {
  change_queues(run, rule, queue_remove);
  rule->marks |= mark;
  change_queues(run, rule, queue_insert);
}

const Item *run_representative(Run *run, Item *equation) {
  TableValue *const slot = table_at(&run->nontrivial, sides_key(equation));
  if (!slot->object) {
    slot->object = equation;
    equation->marks |= NONTRIVIAL;
  }
  return slot->object;
}

void run_record(Run *run, StepKind kind, const Item *item, Id first_premise, Id second_premise) {
  run->step_counts[kind]++;
  if (!run->settings.logging)
    return;
  Step step = {.kind = kind, .premises = {first_premise, second_premise}};
  if (item) {
    step.id = item->id;
    step.place = (Place)item->place;
    step.sides = item->sides;
  }
  VECTOR_PUSH(&run->log, step);
}

static void release_indexes(Run *run) {
  if (run->combined != run->active)
    rule_set_free(run->combined);
  if (run->active)
    rule_set_free(run->active);
  table_release(&run->nontrivial);
  for (Lane task = 0; task < TASK_COUNT; task++)
    VECTOR_RELEASE(&run->due[task]);
}

static void make_rule_sets(Run *run) {
  run->active = rule_set_new(run_bank(run), is_general(run) ? CLASS_REWRITING : PLAIN);
  const bool has_pending = run->settings.system == SYSTEM_A && !theory_is_empty(run->theory);
  run->combined = has_pending ? rule_set_new(run_bank(run), run->settings.relation) : run->active;
}

static ItemVector items_by_age(const Run *run) {
  ItemVector items = {0};
  for (Place place = 0; place < PLACE_COUNT; place++)
    queue_list(&run->queues[place], &items);
  sort_by_age(&items);
  return items;
}

void run_reindex(Run *run) {
  ItemVector items = items_by_age(run);
  release_indexes(run);
  make_rule_sets(run);
  for (Place place = 0; place < PLACE_COUNT; place++)
    run->queues[place].count = 0;
  run->size = 0;
  VECTOR_EACH (i, &items)
    enter(run, items.items[i]);
  VECTOR_RELEASE(&items);
}

Run *run_new(Theory *theory, Orientation *orientation, Settings settings,
             const PairVector *equations) {
  Run *const run = NEW(Run);
  *run = (Run){.theory = theory, .settings = settings, .orientation = orientation};
  make_rule_sets(run);
  VECTOR_EACH (i, equations) {
    VECTOR_PUSH(&run->input, equations->items[i]);
    run_record(run, STEP_INPUT, run_add(run, run_pair(run, equations->items[i]), WAITING), NO_ID,
               NO_ID);
  }
  return run;
}

void run_free(Run *run) {
  for (Place place = 0; place < PLACE_COUNT; place++) {
    VECTOR_EACH (i, &run->queues[place])
      free(run->queues[place].items[i]);
    VECTOR_RELEASE(&run->queues[place]);
  }
  release_indexes(run);
  table_release(&run->items);
  VECTOR_RELEASE(&run->input);
  VECTOR_RELEASE(&run->retired);
  VECTOR_RELEASE(&run->log);
  if (run->orientation)
    orientation_free(run->orientation);
  theory_free(run->theory);
  free(run);
}

size_t run_bytes(const Run *run) {
  // Estimates: the tables beside the terms, and what the solvers hold.
  return 2 * bank_bytes(run_bank(run)) + 160 * run->items.count +
         16 * bank_bytes(run->orientation->theory->bank);
}

// The live terms in a new bank, without the orientation. The work is charged to `run`.
static Run *copy_state(const Run *run) {
  Table copies = {0};
  Run *const copy = NEW(Run);
  *copy = (Run){.theory = theory_copy(run->theory, &copies),
                .settings = run->settings,
                .last_id = run->last_id,
                .last_screened = run->last_screened};
  memcpy(copy->step_counts, run->step_counts, sizeof copy->step_counts);
  Bank *const bank = run_bank(copy);
  bank->budget = run_bank(run)->budget;
  make_rule_sets(copy);
  VECTOR_EACH (i, &run->input)
    VECTOR_PUSH(&copy->input, pair_copy(bank, run->input.items[i], &copies));
  VECTOR_EACH (i, &run->retired)
    VECTOR_PUSH(&copy->retired, pair_copy(bank, run->retired.items[i], &copies));
  ItemVector items = items_by_age(run);
  for (size_t i = 0; i < items.count && budget_spend(&bank->budget, 8); i++) {
    Item *const item = NEW(Item);
    *item = *items.items[i];
    item->sides = pair_copy(bank, item->sides, &copies);
    table_at(&copy->items, item->id)->object = item;
    enter(copy, item);
  }
  VECTOR_RELEASE(&items);
  table_release(&copies);
  copy->terms_when_compact = bank->terms.count;
  run_bank(run)->budget = bank->budget;
  bank->budget = (Budget){0};
  if (run_goes_on(run))
    return copy;
  run_free(copy);
  return NULL;
}

Run *run_fork(const Run *run) {
  Run *const fork = copy_state(run);
  if (fork)
    fork->orientation = orientation_copy(run->orientation);
  return fork;
}

void run_compact(Run *run) {
  if (run->log.count ||
      run_bank(run)->terms.count < 3 * run->terms_when_compact + FEWEST_TERMS_COMPACTED)
    return;
  Run *const copy = copy_state(run);
  if (!copy)
    return;
  run_bank(copy)->budget = run_bank(run)->budget;
  copy->orientation = run->orientation;
  run->orientation = NULL;
  const Run old = *run;
  *run = *copy;
  *copy = old;
  run_free(copy);
}

#include "completion/transition.h"

#include "rewrite/normal_form.h"

bool switch_to_general(Run *run, Error *error) {
  if (!theory_is_ac(run->theory))
    return fail(error, INFERENCE_ERROR,
                "cannot switch: general AC completion needs a theory of AC and C symbols only");
  if (run->settings.system == SYSTEM_GENERAL)
    return true;
  Bank *const bank = run_bank(run);
  ItemVector items = {0};
  for (Place place = 0; place < PLACE_COUNT; place++)
    queue_list(&run->queues[place], &items);
  PairVector forms = {0};
  VECTOR_EACH (i, &items)
    VECTOR_PUSH(&forms,
                pair_renumber(bank, canonical_pair(bank, items.items[i]->sides), canonical_make));
  const bool affordable = run_goes_on(run);
  for (size_t i = 0; affordable && i < items.count; i++) {
    Item *const item = items.items[i];
    item->sides = forms.items[i];
    item->place = is_equation(item) ? WAITING : ACTIVE;
    item->marks &= item->sides.left->symbols & HAS_LAWS ? 0 : PEAKS_DEDUCED;
  }
  VECTOR_RELEASE(&items);
  VECTOR_RELEASE(&forms);
  if (!affordable)
    return false;
  run->settings.system = SYSTEM_GENERAL;
  run->settings.relation = CLASS_REWRITING;
  run_reindex(run);
  run_record(run, STEP_SWITCH, NULL, NO_ID, NO_ID);
  return true;
}

void forget(Run *run, Item *equation) {
  run_record(run, STEP_FORGET, equation, NO_ID, NO_ID);
  run_remove(run, equation);
}

void forget_largest(Run *run, size_t kept) {
  ItemVector equations = {0};
  queue_list(&run->queues[WAITING], &equations);
  queue_list(&run->queues[POSTPONED], &equations);
  keep_smallest(&equations, SIZE_MAX);
  while (equations.count > kept && budget_spend(&run_bank(run)->budget, 16))
    forget(run, VECTOR_POP(&equations));
  VECTOR_RELEASE(&equations);
}

static void list_sides(const Run *run, Place first, Place last, size_t most, PairVector *pairs) {
  ItemVector items = {0};
  for (Place place = first; place <= last; place++)
    queue_list(&run->queues[place], &items);
  keep_smallest(&items, most);
  VECTOR_EACH (i, &items)
    VECTOR_PUSH(pairs, binary_pair(run_bank(run), items.items[i]->sides));
  VECTOR_RELEASE(&items);
}

// Empties the run into `retired`: all of it, or the keepsakes only.
static void retire(Run *run, const Keepsakes *keepsakes) {
  PairVector *const retired = &run->retired;
  retired->count = 0;
  VECTOR_EACH (i, &run->input)
    VECTOR_PUSH(retired, run->input.items[i]);
  list_sides(run, keepsakes ? ACTIVE : PENDING, ACTIVE, SIZE_MAX, retired);
  if (!keepsakes || keepsakes->constraints)
    orientation_constraints(run->orientation, run_bank(run), retired);
  list_sides(run, WAITING, POSTPONED, keepsakes ? keepsakes->equations : SIZE_MAX, retired);
  for (Place place = 0; place < PLACE_COUNT; place++)
    while (run->queues[place].count)
      run_remove(run, VECTOR_LAST(&run->queues[place]));
}

static void renew_orientation(Run *run, unsigned methods) {
  Orientation *const old = run->orientation;
  run->orientation = orientation_new(run->theory, old->order, methods);
  orientation_free(old);
}

static Item *conclude_recall(Run *run, Pair sides) {
  Item *const equation = run_add(run, sides, WAITING);
  run_record(run, STEP_RECALL, equation, NO_ID, NO_ID);
  return equation;
}

Item *recall(Run *run, Pair sides, Error *error) {
  for (size_t i = 0; i < run->retired.count && budget_spend(&run_bank(run)->budget, 1); i++) {
    run->last_recalled = (run->last_recalled + 1) % run->retired.count;
    const Pair retired = run->retired.items[run->last_recalled];
    if (pair_size(retired) == pair_size(sides) &&
        are_variants(&run->active->rewriter, run_pair(run, retired), sides))
      return conclude_recall(run, sides);
  }
  return refuse(run, error, "recall", sides, "the last restart did not retire it");
}

// The budget is suspended, because a run that is half recalled would have lost its input.
static void recall_all(Run *run) {
  Bank *const bank = run_bank(run);
  const Budget suspended = budget_suspend(&bank->budget);
  Constructor *const make = run->active->rewriter.make;
  Table seen = {0};
  VECTOR_EACH (i, &run->retired) {
    const Pair sides = pair_renumber(bank, run_pair(run, run->retired.items[i]), make);
    const Pair mirror = pair_renumber(bank, pair_reversed(sides), make);
    if (table_add(&seen, pair_key(sides.left->id, sides.right->id)))
      conclude_recall(run, sides);
    table_add(&seen, pair_key(mirror.left->id, mirror.right->id));
  }
  table_release(&seen);
  run->retired.count = 0;
  budget_restore(&bank->budget, suspended);
}

void restart(Run *run, unsigned methods, const Keepsakes *keepsakes) {
  retire(run, keepsakes);
  if (methods && run->orientation->prover && methods != run->orientation->methods)
    renew_orientation(run, methods);
  else
    orientation_clear(run->orientation);
  run_record(run, STEP_RESTART, NULL, NO_ID, NO_ID);
  if (keepsakes)
    recall_all(run);
}

// The same for a pair, its reverse and their variants, also modulo AC.
static uint64_t outline(Pair sides) {
  const Term *const terms[] = {sides.left, sides.right};
  uint64_t sum = 0;
  for (size_t i = 0; i < 2; i++)
    sum += hash_mix(1, pair_key(is_variable(terms[i]) ? UINT32_MAX : (uint32_t)terms[i]->symbol,
                                terms[i]->size));
  return sum >> 1;
}

typedef struct {
  Run *run;
  Rewriter rewriter;
  ItemVector equations;
  Table outlines; // of those, to spare most symbols a search among them
} LawSearch;

static bool is_equation_of_run(LawSearch *search, Pair law) {
  const uint64_t wanted = outline(law);
  if (!table_find(&search->outlines, wanted))
    return false;
  VECTOR_EACH (i, &search->equations) {
    const Pair sides = search->equations.items[i]->sides;
    if (outline(sides) == wanted && (are_variants(&search->rewriter, sides, law) ||
                                     are_variants(&search->rewriter, pair_reversed(sides), law)))
      return true;
  }
  return false;
}

static bool follows(LawSearch *search, Pair law) {
  Run *const run = search->run;
  const Pair forms = {binary_normal_form(run->combined, law.left),
                      binary_normal_form(run->combined, law.right)};
  return (theory_equivalent(run->theory, forms.left, forms.right) == YES ||
          is_equation_of_run(search, law) || is_equation_of_run(search, forms)) &&
         run_goes_on(run);
}

Laws *derived_laws(Run *run) {
  Bank *const bank = run_bank(run);
  LawSearch search = {.run = run,
                      .rewriter =
                          rewriter_for(bank, theory_is_ac(run->theory) ? MATCHING_MODULO : PLAIN)};
  queue_list(&run->queues[WAITING], &search.equations);
  queue_list(&run->queues[POSTPONED], &search.equations);
  VECTOR_EACH (i, &search.equations)
    table_add(&search.outlines, outline(search.equations.items[i]->sides));
  Laws *const laws = NEW_ARRAY(Laws, symbol_count(&bank->signature));
  for (Symbol f = 0; f < symbol_count(&bank->signature); f++) {
    laws[f] = symbol_laws(&bank->signature, f);
    if (symbol_arity(&bank->signature, f) == 2 && follows(&search, commutativity(bank, f)))
      laws[f] |= follows(&search, associativity(bank, f)) ? ASSOCIATIVE_COMMUTATIVE : COMMUTATIVE;
  }
  rewriter_release(&search.rewriter);
  VECTOR_RELEASE(&search.equations);
  table_release(&search.outlines);
  return laws;
}

static bool are_derived(Run *run, Symbol symbol, Laws laws) {
  Laws *const derived = derived_laws(run);
  const bool included = !(laws & ~derived[symbol]);
  free(derived);
  return included && run_goes_on(run);
}

static void move_pairs(Bank *bank, Pair *pairs, size_t count, Table *copies) {
  for (size_t i = 0; i < count; i++)
    pairs[i] = pair_copy(bank, pairs[i], copies);
}

// A term records whether its symbols have laws, so new laws need a new bank.
static void change_laws(Run *run, Symbol symbol, Laws laws) {
  Theory *const old = run->theory;
  Bank *const bank = bank_like(old->bank);
  bank->signature.declarations.items[symbol].laws = laws;
  run->theory = theory_new(bank);
  Table copies = {0};
  for (size_t i = old->law_count; i < old->axioms.count; i++)
    VECTOR_PUSH(&run->theory->axioms, pair_copy(bank, old->axioms.items[i], &copies));
  move_pairs(bank, run->input.items, run->input.count, &copies);
  move_pairs(bank, run->retired.items, run->retired.count, &copies);
  table_release(&copies);
  bank->budget = old->bank->budget;
  run_reindex(run);
  theory_free(old);
}

bool adopt_laws(Run *run, Symbol symbol, Laws laws, const Keepsakes *keepsakes, Error *error) {
  const char *const name = symbol_name(&run_bank(run)->signature, symbol);
  if (!run->orientation->prover)
    return fail(error, INFERENCE_ERROR, "cannot adopt laws for %s: the run's order is fixed", name);
  if (run->log.count)
    return fail(error, INFERENCE_ERROR, "cannot adopt laws for %s: the log is unread", name);
  if (!(laws & COMMUTATIVE) || !are_derived(run, symbol, laws))
    return fail(error, INFERENCE_ERROR, "cannot adopt laws for %s: they are not seen to follow",
                name);
  retire(run, keepsakes);
  change_laws(run, symbol, laws | symbol_laws(&run_bank(run)->signature, symbol));
  renew_orientation(run, run->orientation->methods);
  run_record(run, STEP_ADOPT, NULL, (Id)symbol, laws);
  if (keepsakes)
    recall_all(run);
  return true;
}

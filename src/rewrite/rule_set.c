#include "rewrite/rule_set.h"

// Right sides change often, so an index of them pays only among many rules.
enum { MOST_RIGHT_SIDES_SCANNED = 256 };

RuleSet *rule_set_new(Bank *bank, Relation relation) {
  RuleSet *const set = NEW(RuleSet);
  set->rewriter = rewriter_for(bank, relation);
  set->lefts = set->subterms[IN_LEFT] = set->subterms[IN_RIGHT] = (Index){
      .bank = bank, .modulo_laws = relation != PLAIN, .by_summands = relation == CLASS_REWRITING};
  set->version = 1;
  return set;
}

RuleSet *rule_set_of(Bank *bank, Relation relation, const PairVector *rules) {
  RuleSet *const set = rule_set_new(bank, relation);
  VECTOR_EACH (i, rules)
    rule_set_add(set, (Id)i + 1, working_pair(&set->rewriter, rules->items[i]));
  return set;
}

void rule_set_free(RuleSet *set) {
  VECTOR_EACH (i, &set->rules)
    free(set->rules.items[i]);
  VECTOR_RELEASE(&set->rules);
  VECTOR_RELEASE(&set->additions);
  VECTOR_RELEASE(&set->memories);
  index_release(&set->lefts);
  index_release(&set->subterms[IN_LEFT]);
  index_release(&set->subterms[IN_RIGHT]);
  rewriter_release(&set->rewriter);
  free(set);
}

// Where the rule is in `rules`, or would be.
static size_t position_of(const RuleSet *set, Id id) {
  size_t low = 0;
  for (size_t high = set->rules.count; low < high;) {
    const size_t middle = (low + high) / 2;
    if (set->rules.items[middle]->id < id)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

const Rule *rule_set_find(const RuleSet *set, Id id) {
  const size_t at = position_of(set, id);
  return at < set->rules.count && set->rules.items[at]->id == id ? set->rules.items[at] : NULL;
}

static void list_applications(const Term *term, TermVector *applications) {
  term_subterms(term, applications, NULL);
  size_t kept = 0;
  VECTOR_EACH (i, applications)
    if (!is_variable(applications->items[i]))
      applications->items[kept++] = applications->items[i];
  applications->count = kept;
}

static const Term *side_of(const Rule *rule, RuleSide side) {
  return side == IN_LEFT ? rule->sides.left : rule->sides.right;
}

static void index_subterms(RuleSet *set, Rule *rule, RuleSide side, bool present) {
  if (!set->has_subterms[side])
    return;
  const Term *storage[32];
  TermVector subterms = VECTOR_IN(storage);
  list_applications(side_of(rule, side), &subterms);
  VECTOR_EACH (i, &subterms)
    if (present)
      index_insert(&set->subterms[side], subterms.items[i], rule);
    else
      index_remove(&set->subterms[side], subterms.items[i], rule);
  VECTOR_RELEASE(&subterms);
}

static const Index *subterm_index(RuleSet *set, RuleSide side) {
  if (!set->has_subterms[side]) {
    set->has_subterms[side] = true;
    VECTOR_EACH (i, &set->rules)
      index_subterms(set, set->rules.items[i], side, true);
  }
  return &set->subterms[side];
}

void rule_set_add(RuleSet *set, Id id, Pair sides) {
  assert(!rule_set_find(set, id));
  Rule *const rule = NEW(Rule);
  *rule = (Rule){sides, id, ++set->version};
  const size_t at = position_of(set, id);
  VECTOR_PUSH(&set->rules, rule);
  memmove((void *)(set->rules.items + at + 1), (void *)(set->rules.items + at),
          (set->rules.count - 1 - at) * sizeof(Rule *));
  set->rules.items[at] = rule;
  VECTOR_PUSH(&set->additions, (Addition){sides.left, set->version});
  index_insert(&set->lefts, sides.left, rule);
  index_subterms(set, rule, IN_LEFT, true);
  index_subterms(set, rule, IN_RIGHT, true);
}

void rule_set_remove(RuleSet *set, Id id) {
  assert(rule_set_find(set, id));
  const size_t at = position_of(set, id);
  Rule *const rule = set->rules.items[at];
  set->rules.count--;
  memmove((void *)(set->rules.items + at), (void *)(set->rules.items + at + 1),
          (set->rules.count - at) * sizeof(Rule *));
  index_remove(&set->lefts, rule->sides.left, rule);
  index_subterms(set, rule, IN_LEFT, false);
  index_subterms(set, rule, IN_RIGHT, false);
  free(rule);
  set->version++;
}

void rule_set_replace_right(RuleSet *set, Id id, const Term *right) {
  assert(rule_set_find(set, id));
  Rule *const rule = set->rules.items[position_of(set, id)];
  index_subterms(set, rule, IN_RIGHT, false);
  rule->sides.right = right;
  index_subterms(set, rule, IN_RIGHT, true);
  set->version++;
}

// Releases the entries.
static void distinct_ids(EntryVector *entries, IndexVector *ids) {
  ids->count = 0;
  Table seen = {0};
  VECTOR_EACH (i, entries) {
    const Rule *const rule = entries->items[i];
    if (table_add(&seen, rule->id))
      VECTOR_PUSH(ids, rule->id);
  }
  sort_numbers(ids);
  table_release(&seen);
  VECTOR_RELEASE(entries);
}

void rule_set_containing(RuleSet *set, RuleSide side, const Term *term, IndexVector *found) {
  EntryVector entries = {0};
  if (side == IN_RIGHT && set->rules.count <= MOST_RIGHT_SIDES_SCANNED)
    VECTOR_EACH (i, &set->rules)
      VECTOR_PUSH(&entries, set->rules.items[i]);
  else
    index_retrieve(subterm_index(set, side), term, INSTANCES, &entries);
  size_t kept = 0;
  VECTOR_EACH (i, &entries)
    if (may_encompass(side_of(entries.items[i], side), term))
      entries.items[kept++] = entries.items[i];
  entries.count = kept;
  distinct_ids(&entries, found);
}

void rule_set_hosts(RuleSet *set, const Term *term, IndexVector *found) {
  EntryVector entries = {0};
  index_retrieve(subterm_index(set, IN_LEFT), term, UNIFIABLE, &entries);
  distinct_ids(&entries, found);
}

void rule_set_guests(RuleSet *set, const Term *term, IndexVector *found) {
  TermVector subterms = {0};
  list_applications(term, &subterms);
  EntryVector entries = {0};
  for (size_t i = 0; i < subterms.count && budget_left(&set->rewriter.bank->budget); i++)
    index_retrieve(&set->lefts, subterms.items[i], UNIFIABLE, &entries);
  distinct_ids(&entries, found);
  VECTOR_RELEASE(&subterms);
}

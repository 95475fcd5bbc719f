// A depth-first search with a level for each part of a join.
//
// For an anchored set, each member that an anchor may match becomes a task on an agenda. A task
// that fails goes to sleep on the keys that it has looked up, since only a new member under one of
// those can help it. Such a member wakes the sleepers one by one, for as long as it lasts.
//
// All these are rings of the bag:
//
//   ring       item of the head                   item of a link   note of a link
//   VIEW                                          member
//   SLEEPERS   the fewest copies that one needs   task             when it failed
//   AGENDA     how many members are filed         task             NO_LINK
//                                                 or new member    head of the sleepers to wake
#include "rewrite/join_search.h"

// A task that has looked up more keys sleeps until any member is new.
enum { MOST_KEYS_WATCHED = 8 };
// A member with more matches of an ambiguous view is found under each of the view's keys.
enum { MOST_KEYS_FILED = 64 };

typedef enum { VIEW, SLEEPERS, AGENDA } RingKind;

// Besides these, a key is the hash of a term, or one of a view and of images.
enum { ANY_MEMBER = 0 };

typedef struct {
  uint64_t key;
  uint32_t copies; // that a member needs to be of use
} Need;

typedef struct {
  Bag *bag;
  uint32_t member, copies;
} Reservation;

typedef struct {
  Matcher *matcher;
  bool is_matching; // whether the matcher may have another match for the member
  bool is_last;     // whether no other ring follows
  uint32_t member;
  uint32_t head, link; // in the ring of a view, or NO_LINK
  size_t reservations; // how many the levels before it have
} Level;

struct Searcher {
  Workspace *workspace;
  Bank *bank;
  Matcher *matcher; // for filing, and then for the goals
  const JoinSet *set;
  const Join *join;
  Bag *const *bags;
  const Term *images[VARIABLE_SET_LIMIT];
  VECTOR(Level) levels;
  VECTOR(Reservation) reservations;
  Need needs[MOST_KEYS_WATCHED];
  size_t need_count; // of which the first are kept
  IndexVector views;
};

Searcher *searcher_new(Workspace *workspace) {
  Searcher *const searcher = NEW(Searcher);
  searcher->workspace = workspace;
  searcher->bank = workspace->bank;
  searcher->matcher = matcher_new(workspace->bank);
  return searcher;
}

void searcher_free(Searcher *searcher) {
  if (!searcher)
    return;
  matcher_free(searcher->matcher);
  VECTOR_EACH (i, &searcher->levels)
    matcher_free(searcher->levels.items[i].matcher);
  VECTOR_RELEASE(&searcher->levels);
  VECTOR_RELEASE(&searcher->reservations);
  VECTOR_RELEASE(&searcher->views);
  free(searcher);
}

static uint64_t ring_key(const Searcher *searcher, RingKind kind, uint64_t key) {
  return hash_mix(hash_mix(searcher->set->number, UINT64_MAX), key) << 2 | kind;
}

// Without images, the key of the members that have too many.
static uint64_t view_key(const Searcher *searcher, uint32_t view, const Term *const *images) {
  uint64_t key = hash_mix(view, UINT64_MAX);
  for (VariableSet rest = searcher->set->views.items[view].key; rest && images; rest &= rest - 1)
    key = hash_mix(3 * key, images[first_variable(rest)]->hash);
  return key;
}

// Starts to match a pattern of the program, with the images that its `bound` variables have.
static void start_matching(Searcher *searcher, Matcher *matcher, Pair goal, VariableSet bound,
                           VariableSet atomic) {
  Pair goals[VARIABLE_SET_LIMIT + 1];
  size_t count = 0;
  for (; bound; bound &= bound - 1)
    goals[count++] = (Pair){term_variable(searcher->bank, first_variable(bound)),
                            searcher->images[first_variable(bound)]};
  goals[count++] = (Pair){workspace_import(searcher->workspace, goal.left), goal.right};
  matcher_start_all(matcher, goals, count);
  matcher_restrict(matcher, atomic);
}

static bool next_match(Searcher *searcher, Matcher *matcher, VariableSet unbound) {
  if (!matcher_next(matcher))
    return false;
  const Term *const *const images = matcher_substitution(matcher)->items;
  for (; unbound; unbound &= unbound - 1)
    searcher->images[first_variable(unbound)] = images[first_variable(unbound)];
  return true;
}

static void announce(const Searcher *searcher, Bag *bag, uint32_t agenda, uint64_t key,
                     uint32_t member) {
  const uint32_t sleepers = ring_find(&bag->rings, ring_key(searcher, SLEEPERS, key));
  if (sleepers != NO_LINK)
    ring_append(&bag->rings, agenda, member, sleepers);
}

static void file_under(const Searcher *searcher, Bag *bag, uint32_t agenda, uint64_t key,
                       uint32_t member) {
  Rings *const rings = &bag->rings;
  const uint32_t head = ring_at(rings, ring_key(searcher, VIEW, key));
  const uint32_t last = link_at(rings, head)->previous;
  if (last != head && link_at(rings, last)->item == member)
    return;
  ring_append(rings, head, member, 0);
  announce(searcher, bag, agenda, key, member);
}

static void file_in_view(Searcher *searcher, Bag *bag, uint32_t agenda, uint32_t number,
                         uint32_t member) {
  const View *const view = &searcher->set->views.items[number];
  const Term *const term = bag->members.items[member].term;
  if (bag->members.items[member].count < view->multiplicity ||
      (!is_variable(view->pattern) && view->pattern->symbol != term->symbol))
    return;
  if (view->starts) {
    ring_append(&bag->rings, agenda, (uint32_t)bag->tasks.count, NO_LINK);
    VECTOR_PUSH(&bag->tasks, (Task){view->starts - 1, member, 0});
    return;
  }
  start_matching(searcher, searcher->matcher, (Pair){view->pattern, term}, 0, view->atomic);
  for (size_t keys = 1; next_match(searcher, searcher->matcher, view->key); keys++) {
    const bool overflows = view->is_ambiguous && keys > MOST_KEYS_FILED;
    file_under(searcher, bag, agenda,
               view_key(searcher, number, overflows ? NULL : searcher->images), member);
    if (overflows || !view->key)
      return;
  }
}

// Returns the head of the agenda.
static uint32_t file_new_members(Searcher *searcher, Bag *bag) {
  const uint32_t agenda = ring_at(&bag->rings, ring_key(searcher, AGENDA, 0));
  const bool may_have_sleepers = bag->tasks.count;
  uint32_t member = link_at(&bag->rings, agenda)->item;
  for (; member < bag->members.count && budget_spend(&searcher->bank->budget, 1); member++) {
    const Term *const term = bag->members.items[member].term;
    if (!bag->members.items[member].count)
      continue;
    if (may_have_sleepers) {
      announce(searcher, bag, agenda, term->hash, member);
      announce(searcher, bag, agenda, ANY_MEMBER, member);
    }
    path_index_retrieve(&searcher->set->index, NULL, searcher->bank, &(Value){term}, 1,
                        &searcher->views);
    VECTOR_EACH (i, &searcher->views)
      file_in_view(searcher, bag, agenda, searcher->views.items[i], member);
  }
  link_at(&bag->rings, agenda)->item = member;
  return agenda;
}

static void note_need(Searcher *searcher, uint64_t key, uint64_t copies) {
  if (searcher->need_count < MOST_KEYS_WATCHED)
    searcher->needs[searcher->need_count] =
        (Need){key, copies < UINT32_MAX ? (uint32_t)copies : UINT32_MAX};
  searcher->need_count++;
}

static bool reserve(Searcher *searcher, Bag *bag, Member *member, uint64_t copies) {
  if (!member || member->count < member->reserved + copies)
    return false;
  member->reserved += (uint32_t)copies;
  VECTOR_PUSH(&searcher->reservations,
              (Reservation){bag, (uint32_t)(member - bag->members.items), (uint32_t)copies});
  return true;
}

static void cancel(Reservation reservation) {
  reservation.bag->members.items[reservation.member].reserved -= reservation.copies;
}

static void cancel_down_to(Searcher *searcher, size_t count) {
  while (searcher->reservations.count > count)
    cancel(VECTOR_POP(&searcher->reservations));
}

// For a part whose variables are all bound.
static bool reserve_instance(Searcher *searcher, const Part *part) {
  Bag *const bag = searcher->bags[part->sum];
  const Substitution substitution = {searcher->images, VARIABLE_SET_LIMIT, VARIABLE_SET_LIMIT,
                                     true};
  const Term *const instance =
      is_variable(part->pattern)
          ? searcher->images[variable_of(part->pattern)]
          : term_substitute(searcher->bank, workspace_import(searcher->workspace, part->pattern),
                            &substitution, canonical_make);
  const Summands summands = summands_of(bag->symbol, &instance);
  for (uint32_t i = 0, length = 0; i < summands.count; i += length) {
    length = run_length(summands, i);
    const uint64_t copies = (uint64_t)length * part->multiplicity;
    Member *const member = bag_find(bag, summands.items[i]);
    budget_spend(&searcher->bank->budget, 1);
    if (!reserve(searcher, bag, member, copies)) {
      note_need(searcher, summands.items[i]->hash, copies + (member ? member->reserved : 0));
      return false;
    }
  }
  return true;
}

static void enter_ring(Searcher *searcher, Level *level, const Part *part,
                       const Term *const *images) {
  const uint64_t key = view_key(searcher, part->view, images);
  note_need(searcher, key, part->multiplicity);
  level->head = level->link =
      ring_find(&searcher->bags[part->sum]->rings, ring_key(searcher, VIEW, key));
  const View *const view = &searcher->set->views.items[part->view];
  level->is_last = !images || !view->key || !view->is_ambiguous;
}

// Members with too few copies leave the ring for good. No level stands on one of these.
static bool next_in_ring(Searcher *searcher, Level *level, const Part *part) {
  Bag *const bag = searcher->bags[part->sum];
  while (budget_spend(&searcher->bank->budget, 1)) {
    const uint32_t next =
        level->link == NO_LINK ? NO_LINK : link_at(&bag->rings, level->link)->next;
    if (next == level->head) {
      if (level->is_last)
        break;
      enter_ring(searcher, level, part, NULL);
      continue;
    }
    level->member = link_at(&bag->rings, next)->item;
    if (bag->members.items[level->member].count >= part->multiplicity) {
      level->link = next;
      return true;
    }
    ring_remove(&bag->rings, next);
  }
  return false;
}

static bool start_on_member(Searcher *searcher, Level *level, const Part *part) {
  Bag *const bag = searcher->bags[part->sum];
  Member *const member = &bag->members.items[level->member];
  if (!reserve(searcher, bag, member, part->multiplicity))
    return false;
  if (!level->matcher)
    level->matcher = matcher_new(searcher->bank);
  start_matching(searcher, level->matcher, (Pair){part->pattern, member->term},
                 part->variables & ~part->unbound, searcher->join->atomic);
  return true;
}

// Moves a level on to its next way of matching its part.
static bool advance(Searcher *searcher, Level *level, const Part *part) {
  for (;;) {
    cancel_down_to(searcher, level->reservations + level->is_matching);
    if (level->is_matching && next_match(searcher, level->matcher, part->unbound))
      return true;
    cancel_down_to(searcher, level->reservations);
    if (!next_in_ring(searcher, level, part))
      return false;
    level->is_matching = start_on_member(searcher, level, part);
  }
}

// Finds the first way of matching a part. Only an anchor has a task.
static bool descend(Searcher *searcher, Level *level, const Part *part, const Task *task) {
  *level = (Level){
      .matcher = level->matcher, .is_last = true, .reservations = searcher->reservations.count};
  if (task) {
    level->member = task->member;
    level->is_matching = start_on_member(searcher, level, part);
  } else if (part->unbound) {
    enter_ring(searcher, level, part, searcher->images);
  } else {
    return reserve_instance(searcher, part);
  }
  return advance(searcher, level, part);
}

static bool leaves_rests(Searcher *searcher) {
  for (uint32_t sum = 0; sum < searcher->join->sum_count; sum++) {
    uint32_t rest = searcher->bags[sum]->size;
    VECTOR_EACH (i, &searcher->reservations)
      if (searcher->reservations.items[i].bag == searcher->bags[sum])
        rest -= searcher->reservations.items[i].copies;
    if (!rest) {
      note_need(searcher, ANY_MEMBER, 1);
      return false;
    }
  }
  return true;
}

// The next search starts in each ring where this one has found its member, and so meets the members
// that have failed last of all.
static void conclude(Searcher *searcher) {
  VECTOR_EACH (i, &searcher->reservations)
    cancel(searcher->reservations.items[i]);
  VECTOR_EACH (i, &searcher->join->parts) {
    const Level *const level = &searcher->levels.items[i];
    if (level->head != NO_LINK)
      ring_move(&searcher->bags[searcher->join->parts.items[i].sum]->rings, level->head,
                level->link);
  }
}

static bool search(Searcher *searcher, const Task *task) {
  const Part *const parts = searcher->join->parts.items;
  const size_t last = searcher->join->parts.count - 1;
  VECTOR_EXTEND(&searcher->levels, last + 1);
  Level *const levels = searcher->levels.items;
  searcher->reservations.count = searcher->need_count = 0;
  size_t depth = 0;
  for (bool matches = descend(searcher, levels, parts, task); matches || depth;) {
    if (matches && depth < last) {
      depth++;
      matches = descend(searcher, &levels[depth], &parts[depth], NULL);
    } else if (matches && (!searcher->set->has_rests || leaves_rests(searcher))) {
      conclude(searcher);
      return true;
    } else {
      depth -= !matches;
      matches = advance(searcher, &levels[depth], &parts[depth]);
    }
  }
  cancel_down_to(searcher, 0);
  return false;
}

static void put_to_sleep(Searcher *searcher, Bag *bag, uint32_t task) {
  if (searcher->need_count > MOST_KEYS_WATCHED) {
    searcher->need_count = 0;
    note_need(searcher, ANY_MEMBER, 1);
  }
  const uint32_t now = bag->tasks.items[task].failed_at = (uint32_t)bag->members.count;
  for (size_t i = 0; i < searcher->need_count; i++) {
    const Need need = searcher->needs[i];
    const uint32_t sleepers = ring_at(&bag->rings, ring_key(searcher, SLEEPERS, need.key));
    Link *const head = link_at(&bag->rings, sleepers);
    if (head->next == sleepers || need.copies < head->item)
      head->item = need.copies;
    ring_append(&bag->rings, sleepers, task, now);
  }
}

// Moves the first sleeper before the link of the agenda that wakes it. False if there is no more to
// wake: the member is used up, or the sleepers have seen it.
static bool wake_one(Bag *bag, uint32_t waking) {
  Rings *const rings = &bag->rings;
  const uint32_t member = link_at(rings, waking)->item;
  const uint32_t sleepers = link_at(rings, waking)->note;
  const uint32_t first = link_at(rings, sleepers)->next;
  Link *const sleeper = link_at(rings, first);
  if (first == sleepers || sleeper->note > member ||
      bag->members.items[member].count < link_at(rings, sleepers)->item)
    return false;
  if (sleeper->note == bag->tasks.items[sleeper->item].failed_at) {
    sleeper->note = NO_LINK;
    ring_move(rings, first, waking);
  } else {
    ring_remove(rings, first);
  }
  return true;
}

// A task that succeeds stays first, as its member may be good for more.
static bool work_on_agenda(Searcher *searcher, uint32_t agenda) {
  Bag *const bag = searcher->bags[0];
  while (budget_spend(&searcher->bank->budget, 1)) {
    const uint32_t first = link_at(&bag->rings, agenda)->next;
    if (first == agenda)
      break;
    const Link link = *link_at(&bag->rings, first);
    if (link.note == NO_LINK) {
      const Task task = bag->tasks.items[link.item];
      searcher->join = &searcher->set->joins.items[task.join];
      if (search(searcher, &task))
        return true;
      put_to_sleep(searcher, bag, link.item);
    } else if (wake_one(bag, first)) {
      continue;
    }
    ring_remove(&bag->rings, first);
  }
  return false;
}

const Join *searcher_find(Searcher *searcher, const JoinSet *set, Bag *const *bags,
                          const PairVector *goals) {
  searcher->set = set;
  searcher->bags = bags;
  if (set->is_anchored)
    return work_on_agenda(searcher, file_new_members(searcher, bags[0])) ? searcher->join : NULL;
  const Join *const join = searcher->join = set->joins.items;
  for (uint32_t sum = 0; sum < join->sum_count; sum++)
    file_new_members(searcher, bags[sum]);
  matcher_start_all(searcher->matcher, goals->items, goals->count);
  matcher_restrict(searcher->matcher, join->atomic);
  while (next_match(searcher, searcher->matcher, join->given))
    if (search(searcher, NULL))
      return join;
  return NULL;
}

const Term *const *searcher_images(const Searcher *searcher) {
  return searcher->images;
}

void searcher_take(const Searcher *searcher, Bags *bags, Bag *bag) {
  VECTOR_EACH (i, &searcher->reservations) {
    const Reservation reservation = searcher->reservations.items[i];
    if (reservation.bag == bag)
      bag_change(bags, searcher->bank, bag, bag->members.items[reservation.member].term,
                 -(int32_t)reservation.copies);
  }
}

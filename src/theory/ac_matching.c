// A depth-first search that passes over the open goals three times. It first pairs the arguments
// that have structure, then shares out the rest among the variables that occur more than once, and
// last among the linear ones. These cannot fail, so no failure waits for their subsets.
#include "theory/ac_matching.h"

#include "theory/match_state.h"

// With more candidates than this, an argument whose variables are bound is built and looked up.
enum { MOST_CANDIDATES_SCANNED = 8 };

typedef enum { STRUCTURE, REPEATED_VARIABLES, LINEAR_VARIABLES, FINISHED } Pass;

typedef struct {
  Pass pass;
  uint32_t goal, argument; // of the goal's pattern
} Cursor;

// What a variable takes of one run of a subject.
typedef struct {
  uint32_t position, most, count;
} Portion;

typedef enum { ORDER, PARTNER, SUBSET } ChoiceKind;

typedef struct {
  ChoiceKind kind;
  MatchMark mark;
  Cursor after;
  const Term *argument; // of the pattern, which has `multiplicity` copies in `goal`
  uint32_t goal, multiplicity;
  uint32_t next, end;   // the untried orders, or positions of partners; or the subset's portions
  uint32_t size;        // of the subset, which is empty before the first and after the last
  uint32_t least, most; // the sizes to try now
  uint32_t limit;       // the sizes above `most` and up to this come afterwards
} Choice;

struct Matcher {
  MatchState state;
  bool consistent; // whether the state can be extended without backtracking first
  Cursor cursor;
  VECTOR(Choice) choices;
  VECTOR(Portion) portions;
  TermVector summands;
  IndexVector variables;
};

Matcher *matcher_new(Bank *bank) {
  Matcher *const matcher = NEW(Matcher);
  matcher->state.bank = bank;
  return matcher;
}

void matcher_free(Matcher *matcher) {
  if (!matcher)
    return;
  match_release(&matcher->state);
  VECTOR_RELEASE(&matcher->choices);
  VECTOR_RELEASE(&matcher->portions);
  VECTOR_RELEASE(&matcher->summands);
  VECTOR_RELEASE(&matcher->variables);
  free(matcher);
}

static void restart(Matcher *matcher, bool consistent, uint32_t variable_limit) {
  matcher->consistent = consistent;
  matcher->choices.count = 0;
  if (!consistent)
    return;
  matcher->portions.count = 0;
  matcher->cursor = (Cursor){STRUCTURE, 0, 0};
  match_reset(&matcher->state, variable_limit);
}

void matcher_start(Matcher *matcher, const Term *pattern, const Term *subject, bool extended) {
  MatchState *const state = &matcher->state;
  restart(matcher,
          is_variable(pattern) ||
              (pattern->symbol == subject->symbol && may_encompass(subject, pattern)),
          pattern->variable_limit);
  if (matcher->consistent)
    matcher->consistent = extended && is_sum(state->bank, pattern)
                              ? match_open_sum(state, pattern, subject, true)
                              : match_decompose(state, pattern, subject);
}

void matcher_start_all(Matcher *matcher, const Pair *goals, size_t count) {
  uint32_t variable_limit = 0;
  for (size_t i = 0; i < count; i++)
    if (goals[i].left->variable_limit > variable_limit)
      variable_limit = goals[i].left->variable_limit;
  restart(matcher, true, variable_limit);
  for (size_t i = 0; i < count && matcher->consistent; i++)
    matcher->consistent = match_decompose(&matcher->state, goals[i].left, goals[i].right);
}

static bool is_determined(Matcher *matcher, const Term *pattern) {
  matcher->variables.count = 0;
  term_variables(pattern, &matcher->variables);
  VECTOR_EACH (i, &matcher->variables)
    if (!matcher->state.substitution.items[matcher->variables.items[i]])
      return false;
  return true;
}

static void list_partners(Matcher *matcher, Choice *choice) {
  MatchState *const state = &matcher->state;
  const Summands candidates = arguments_of(state->goals.items[choice->goal].subject);
  choice->kind = PARTNER;
  choice->next = find_root(candidates, choice->argument->symbol);
  choice->end = find_root(candidates, choice->argument->symbol + 1);
  if (choice->end - choice->next > MOST_CANDIDATES_SCANNED && state->bound.count &&
      is_determined(matcher, choice->argument)) {
    choice->next = find_run(candidates, term_substitute(state->bank, choice->argument,
                                                        &state->substitution, canonical_make));
    choice->end = choice->next + (choice->next < candidates.count);
  }
}

static bool next_partner(MatchState *state, Choice *choice) {
  const Summands candidates = arguments_of(state->goals.items[choice->goal].subject);
  const uint32_t multiplicity = choice->multiplicity;
  while (choice->next < choice->end && budget_spend(&state->bank->budget, 1)) {
    const uint32_t position = choice->next;
    const uint32_t length = run_length(candidates, position);
    choice->next += length;
    if (untaken_in_run(state, choice->goal, position, length) < multiplicity ||
        !may_encompass(candidates.items[position], choice->argument))
      continue;
    if (match_take(state, choice->goal, position, multiplicity) &&
        match_settle(state, choice->goal, multiplicity, multiplicity) &&
        match_decompose(state, choice->argument, candidates.items[position]))
      return true;
    match_undo(state, choice->mark);
  }
  return false;
}

static bool next_order(MatchState *state, Choice *choice) {
  const OpenGoal goal = state->goals.items[choice->goal];
  while (choice->next < choice->end) {
    const uint32_t first = choice->next++;
    if (match_decompose(state, goal.pattern->arguments[0], goal.subject->arguments[first]) &&
        match_decompose(state, goal.pattern->arguments[1], goal.subject->arguments[1 - first]))
      return true;
    match_undo(state, choice->mark);
  }
  return false;
}

static uint32_t smaller(uint32_t first, uint32_t second) {
  return first < second ? first : second;
}

static const Occurrence *occurrence_at(const MatchState *state, uint32_t link) {
  return link ? &state->occurrences.items[link - 1] : NULL;
}

static const Occurrence *last_occurrence(const MatchState *state, const Term *variable) {
  return occurrence_at(state, state->last_occurrence.items[variable_of(variable)]);
}

static bool must_take_all(const MatchState *state, uint32_t goal, uint32_t multiplicity) {
  return !state->goals.items[goal].extended && goal_counter(state, goal, UNMATCHED) == multiplicity;
}

// The most arguments that a sum with this root can have if it is to fit at the occurrence.
static uint32_t room_at(const MatchState *state, const Occurrence *occurrence, Symbol root) {
  const Term *const subject = state->goals.items[occurrence->goal].subject;
  if (subject->symbol == root)
    return 1 + (goal_counter(state, occurrence->goal, UNTAKEN) -
                goal_counter(state, occurrence->goal, UNMATCHED)) /
                   occurrence->multiplicity;
  uint32_t widest = 1;
  for (uint32_t i = find_root(arguments_of(subject), root);
       i < subject->arity && subject->arguments[i]->symbol == root; i++)
    if (subject->arguments[i]->arity > widest)
      widest = subject->arguments[i]->arity;
  return widest;
}

// How many copies of a summand the variable's other sums with this root can spare, up to `most`.
static uint32_t spare_copies(const MatchState *state, const Choice *choice, const Term *summand,
                             uint32_t most) {
  const Symbol root = state->goals.items[choice->goal].subject->symbol;
  for (const Occurrence *other = last_occurrence(state, choice->argument); other && most;
       other = occurrence_at(state, other->earlier)) {
    const Term *const subject = state->goals.items[other->goal].subject;
    if (other->goal == choice->goal || subject->symbol != root)
      continue;
    const uint32_t position = find_run(arguments_of(subject), summand);
    if (position == subject->arity)
      return 0;
    const uint32_t length = run_length(arguments_of(subject), position);
    most =
        smaller(most, untaken_in_run(state, other->goal, position, length) / other->multiplicity);
  }
  return most;
}

// A number that must divide what is untaken of each run: 2 for x + x + y + y.
static uint32_t common_multiplicity(const MatchState *state, const Choice *choice) {
  const OpenGoal goal = state->goals.items[choice->goal];
  uint32_t divisor = goal.extended ? 1 : choice->multiplicity;
  for (uint32_t i = 0, length = 0;
       divisor > 1 && i < goal.pattern->arity && is_variable(goal.pattern->arguments[i]);
       i += length) {
    length = run_length(arguments_of(goal.pattern), i);
    if (state->substitution.items[variable_of(goal.pattern->arguments[i])])
      continue;
    for (uint32_t other = length; other;) {
      const uint32_t rest = divisor % other;
      divisor = other;
      other = rest;
    }
  }
  return divisor;
}

static void list_portions(Matcher *matcher, Choice *choice) {
  MatchState *const state = &matcher->state;
  const Summands summands = arguments_of(state->goals.items[choice->goal].subject);
  const uint32_t divisor = common_multiplicity(state, choice);
  const bool is_linear = choice->after.pass == LINEAR_VARIABLES;
  budget_spend(&state->bank->budget, 1 + summands.count / 8);
  choice->next = (uint32_t)matcher->portions.count;
  for (uint32_t i = 0, length = 0; i < summands.count; i += length) {
    length = run_length(summands, i);
    uint32_t most = untaken_in_run(state, choice->goal, i, length);
    if (divisor > 1 && most % divisor) {
      matcher->portions.count = choice->next;
      break;
    }
    if (!is_linear)
      most = most < choice->multiplicity
                 ? 0
                 : spare_copies(state, choice, summands.items[i], most / choice->multiplicity);
    if (most)
      VECTOR_PUSH(&matcher->portions, (Portion){i, most, 0});
  }
  choice->end = (uint32_t)matcher->portions.count;
}

static void list_subsets(Matcher *matcher, Choice *choice) {
  const MatchState *const state = &matcher->state;
  const Occurrence *const last = last_occurrence(state, choice->argument);
  for (const Occurrence *at = last; at; at = occurrence_at(state, at->earlier))
    if (must_take_all(state, at->goal, at->multiplicity)) {
      choice->goal = at->goal;
      choice->multiplicity = at->multiplicity;
    }
  const Symbol root = state->goals.items[choice->goal].subject->symbol;
  choice->kind = SUBSET;
  choice->limit = UINT32_MAX;
  for (const Occurrence *at = last; at; at = occurrence_at(state, at->earlier))
    choice->limit = smaller(choice->limit, room_at(state, at, root));
  choice->least = 1;
  // Linear variables start with equal shares, so that f(x + y) -> f(x) + f(y) halves a sum.
  choice->most = choice->after.pass == LINEAR_VARIABLES
                     ? goal_counter(state, choice->goal, UNTAKEN) /
                           goal_counter(state, choice->goal, UNMATCHED)
                     : choice->limit;
  list_portions(matcher, choice);
}

// Counts down through the subsets of at most `choice->most` items, like an odometer.
static void turn_odometer(Portion *portions, Choice *choice) {
  uint32_t at = choice->next;
  if (choice->size) {
    for (at = choice->end; !portions[at - 1].count;)
      at--;
    portions[at - 1].count--;
    choice->size--;
  }
  for (; at < choice->end && choice->size < choice->most; at++) {
    portions[at].count = smaller(portions[at].most, choice->most - choice->size);
    choice->size += portions[at].count;
  }
}

static bool bind_subset(Matcher *matcher, const Choice *choice) {
  MatchState *const state = &matcher->state;
  const Term *const subject = state->goals.items[choice->goal].subject;
  if (!match_settle(state, choice->goal, choice->multiplicity, choice->size * choice->multiplicity))
    return false;
  const bool leaves_some = goal_counter(state, choice->goal, UNTAKEN) > 0;
  VECTOR_RESERVE(&matcher->summands, choice->size);
  const Term **const summands = matcher->summands.items;
  for (uint32_t i = choice->next, count = 0; count < choice->size; i++) {
    const Portion portion = matcher->portions.items[i];
    if (portion.count && leaves_some)
      match_take(state, choice->goal, portion.position, portion.count * choice->multiplicity);
    for (uint32_t copy = 0; copy < portion.count; copy++)
      summands[count++] = subject->arguments[portion.position];
  }
  const Term *const image = choice->size == 1
                                ? *summands
                                : term_make(state->bank, subject->symbol, summands, choice->size);
  return match_bind(state, variable_of(choice->argument), image, choice->goal);
}

static bool next_subset(Matcher *matcher, Choice *choice) {
  MatchState *const state = &matcher->state;
  const bool takes_all = must_take_all(state, choice->goal, choice->multiplicity);
  while (!(takes_all && choice->size) &&
         budget_spend(&state->bank->budget, 1 + (choice->end - choice->next) / 16)) {
    turn_odometer(matcher->portions.items, choice);
    if (choice->size >= choice->least && bind_subset(matcher, choice))
      return true;
    match_undo(state, choice->mark);
    if (!choice->size) {
      if (choice->most == choice->limit)
        break;
      choice->least = choice->most + 1;
      choice->most = choice->limit;
    }
  }
  matcher->portions.count = choice->next;
  return false;
}

static bool is_due(const MatchState *state, const Term *argument, Pass pass) {
  if (!is_variable(argument))
    return pass == STRUCTURE && argument->variable_limit;
  if (pass == STRUCTURE || state->substitution.items[variable_of(argument)])
    return false;
  const Occurrence *const last = last_occurrence(state, argument);
  return pass == LINEAR_VARIABLES || last->multiplicity > 1 || last->earlier;
}

static Choice *push_choice(Matcher *matcher, const Term *argument, uint32_t multiplicity) {
  VECTOR_PUSH(&matcher->choices, (Choice){.mark = match_mark(&matcher->state),
                                          .after = matcher->cursor,
                                          .argument = argument,
                                          .goal = matcher->cursor.goal,
                                          .multiplicity = multiplicity});
  return &VECTOR_LAST(&matcher->choices);
}

// Moves the cursor through its goal up to a choice, and tells whether it met one.
static bool find_choice_in_goal(Matcher *matcher) {
  Cursor *const cursor = &matcher->cursor;
  const Term *const pattern = matcher->state.goals.items[cursor->goal].pattern;
  if (!is_sum(matcher->state.bank, pattern)) {
    if (cursor->pass != STRUCTURE || cursor->argument)
      return false;
    cursor->argument = pattern->arity;
    Choice *const choice = push_choice(matcher, pattern, 1);
    choice->kind = ORDER;
    choice->end = 2;
    return true;
  }
  while (cursor->argument < pattern->arity &&
         goal_counter(&matcher->state, cursor->goal, UNMATCHED)) {
    const Term *const argument = pattern->arguments[cursor->argument];
    const uint32_t multiplicity = run_length(arguments_of(pattern), cursor->argument);
    cursor->argument += multiplicity;
    if (!is_due(&matcher->state, argument, cursor->pass))
      continue;
    Choice *const choice = push_choice(matcher, argument, multiplicity);
    if (is_variable(argument))
      list_subsets(matcher, choice);
    else
      list_partners(matcher, choice);
    return true;
  }
  return false;
}

static bool find_choice(Matcher *matcher) {
  for (Cursor *cursor = &matcher->cursor; cursor->pass != FINISHED;
       cursor->pass++, cursor->goal = 0)
    for (; cursor->goal < matcher->state.goals.count; cursor->goal++, cursor->argument = 0)
      if (find_choice_in_goal(matcher))
        return true;
  return false;
}

static bool next_alternative(Matcher *matcher, Choice *choice) {
  match_undo(&matcher->state, choice->mark);
  matcher->cursor = choice->after;
  if (choice->kind == SUBSET)
    return next_subset(matcher, choice);
  return choice->kind == PARTNER ? next_partner(&matcher->state, choice)
                                 : next_order(&matcher->state, choice);
}

bool matcher_next(Matcher *matcher) {
  while (budget_left(&matcher->state.bank->budget)) {
    if (matcher->consistent && !find_choice(matcher)) {
      matcher->consistent = false;
      return true;
    }
    if (!matcher->choices.count)
      break;
    matcher->consistent = next_alternative(matcher, &VECTOR_LAST(&matcher->choices));
    matcher->choices.count -= !matcher->consistent;
  }
  return false;
}

const Substitution *matcher_substitution(const Matcher *matcher) {
  return &matcher->state.substitution;
}

const Term *matcher_remainder(const Matcher *matcher) {
  const MatchState *const state = &matcher->state;
  if (!state->goals.count || !state->goals.items[0].extended || !goal_counter(state, 0, UNTAKEN))
    return NULL;
  const Term *const subject = state->goals.items[0].subject;
  const Term *storage[64];
  TermVector rest = VECTOR_IN(storage);
  VECTOR_RESERVE(&rest, subject->arity);
  for (uint32_t i = 0, skipped = 0; i < subject->arity; i++) {
    skipped += goal_counter(state, 0, TAKEN + i);
    if (skipped)
      skipped--;
    else
      rest.items[rest.count++] = subject->arguments[i];
  }
  const Term *const remainder =
      rest.count == 1 ? *rest.items
                      : term_make(state->bank, subject->symbol, rest.items, (uint32_t)rest.count);
  VECTOR_RELEASE(&rest);
  return remainder;
}

// The state of a completion: equations E, pending rules P, rules R and constraints C.
//
// Pending rules are rules like the others, except that nothing has been done with them yet. The
// functions here keep the state's tables in step and check nothing; the kernel, which alone calls
// those that change it, is in inference.h, bulk.h and transition.h.
#ifndef SCARP_COMPLETION_RUN_H
#define SCARP_COMPLETION_RUN_H

#include "completion/orientation.h"
#include "completion/queue.h"

typedef enum {
  SYSTEM_A,       // Avenhaus: cliffs become rules; simplify and compose may rewrite modulo B
  SYSTEM_B,       // Bachmair: cliffs become equations; all rewriting is plain
  SYSTEM_GENERAL, // general AC completion: no cliffs; all rewriting is modulo AC
} InferenceSystem;

typedef enum {
  STEP_INPUT,
  STEP_DEDUCE,
  STEP_ORIENT,
  STEP_ACTIVATE,
  STEP_DELETE,
  STEP_MERGE,
  STEP_SIMPLIFY,
  STEP_COMPOSE,
  STEP_COLLAPSE,
  STEP_SWITCH,
  STEP_RESTART,
  STEP_RECALL,
  STEP_ADOPT,
  STEP_FORGET,
  STEP_KIND_COUNT
} StepKind;

// The step leaves item `id` in `place` with these sides, or removes it from there.
typedef struct {
  StepKind kind;
  Id id;
  Place place;
  Pair sides;
  Id premises[2];
  const Term *source; // of a deduced pair
} Step;

typedef struct {
  InferenceSystem system;
  Relation relation; // for simplify and compose
  bool only_prime;
  bool logging;
} Settings;

typedef struct {
  Theory *theory;
  Settings settings;
  Orientation *orientation;

  Queue queues[PLACE_COUNT];
  Queue due[TASK_COUNT]; // the rules of R that lack each mark
  Table items;           // by identifier
  Table nontrivial;      // the equations with that mark, by their sides
  Id last_id;
  Id last_screened;  // newer pending rules have taken no part in inter-reduction yet
  uint64_t size;     // of all items together
  RuleSet *active;   // R, under the relation of collapse
  RuleSet *combined; // R and P under the relation of simplify; `active` when that is the same

  PairVector input;     // binary
  PairVector retired;   // binary: what the last restart took away, and recall may bring back
  size_t last_recalled; // where a search among those starts, as they tend to come back in order

  VECTOR(Step) log; // the steps that have not been read yet
  uint64_t step_counts[STEP_KIND_COUNT];
  size_t terms_when_compact;
} Run;

// The run owns the theory and the orientation. The equations are binary.
Run *run_new(Theory *theory, Orientation *orientation, Settings settings,
             const PairVector *equations);
// A run that shares nothing with this one, and has an empty log. Null if the budget runs out.
Run *run_fork(const Run *run);
void run_free(Run *run);
size_t run_bytes(const Run *run);

// Moves the run to a new bank if most of its terms are dead and its log has been read.
void run_compact(Run *run);

static inline Bank *run_bank(const Run *run) {
  return run->theory->bank;
}

static inline bool run_goes_on(const Run *run) {
  return budget_left(&run_bank(run)->budget);
}

// Items hold canonical terms in general AC completion, and binary terms otherwise.
const Term *run_form(const Run *run, const Term *term);
Pair run_pair(const Run *run, Pair pair);

// Null if the item has left the run.
Item *run_item(const Run *run, Id id);

Item *run_add(Run *run, Pair sides, Place place);
void run_remove(Run *run, Item *item);
void run_move(Run *run, Item *item, Place place);
// A rule must keep its left side. A postponed equation goes back to waiting.
void run_replace(Run *run, Item *item, Pair sides);
// Records that a task is done for a rule of R.
void run_mark(Run *run, Item *rule, Mark mark);
// The equation that is marked NONTRIVIAL with the same sides, after marking this one if none is.
const Item *run_representative(Run *run, Item *equation);

// Counts a step, and logs it with the item as it stands. The item may be null.
void run_record(Run *run, StepKind kind, const Item *item, Id first_premise, Id second_premise);

// Builds the queues, tables and rule sets anew, after the items or the settings have changed.
void run_reindex(Run *run);

#endif

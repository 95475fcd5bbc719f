// The equations and rules of a run, and priority queues of them: the smallest first, and among
// equals the oldest.
#ifndef SCARP_COMPLETION_QUEUE_H
#define SCARP_COMPLETION_QUEUE_H

#include "rewrite/rule_set.h"

// E is made of the first two.
typedef enum { WAITING, POSTPONED, PENDING, ACTIVE, PLACE_COUNT } Place;

// What has been done with an item. Marks guide strategies; no side condition rests on them.
typedef enum {
  PEAKS_DEDUCED = 1, // with itself, and with every rule that had this mark earlier
  CLIFFS_DEDUCED = 2,
  INTER_REDUCED = 4,
  FROM_CLIFF = 8,
  NONTRIVIAL = 16, // an equation that, as it stands, can be neither deleted nor merged
} Mark;

// Task n, for a rule of R, is to earn the mark 1 << n.
enum { TASK_COUNT = 3 };

// An item can be in one queue of each lane. There is a lane for each task, and one for its place.
typedef unsigned Lane;

enum { PLACE_LANE = TASK_COUNT, LANE_COUNT };

// An item keeps its identifier under simplify and compose.
typedef struct {
  Pair sides; // with variables numbered in order of occurrence
  Id id;
  uint32_t positions[LANE_COUNT]; // in its queues
  uint8_t place;
  uint8_t marks;
} Item;

typedef VECTOR(Item *) ItemVector;

// A binary heap: the first item is the smallest.
typedef ItemVector Queue;

static inline bool is_equation(const Item *item) {
  return item->place == WAITING || item->place == POSTPONED;
}

static inline bool item_precedes(const Item *first, const Item *second) {
  const uint64_t a = pair_size(first->sides);
  const uint64_t b = pair_size(second->sides);
  return a != b ? a < b : first->id < second->id;
}

// An item's sides must not change while it is in a queue.
void queue_insert(Queue *queue, Lane lane, Item *item);
void queue_remove(Queue *queue, Lane lane, Item *item);

// Appends the items of the queue.
void queue_list(const Queue *queue, ItemVector *items);
void sort_by_age(ItemVector *items);
// Leaves the `most` smallest items, sorted by size.
void keep_smallest(ItemVector *items, size_t most);

#endif

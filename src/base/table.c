#include "base/table.h"

#include <assert.h>
#include <string.h>

#include "base/memory.h"

// Linear probing in a table that is at most half full.
struct TableSlot {
  uint64_t tag; // the key plus one; zero when the slot is free
  TableValue value;
};

// Keys often come in runs, such as the identifiers down a deep term. Keeping a few neighbours
// together saves most of the cache misses in a large table.
static size_t home(const Table *table, uint64_t tag) {
  enum { NEIGHBOURS = 8 };
  return (hash_mix(tag >> 32, tag / NEIGHBOURS) + tag % NEIGHBOURS) & (table->capacity - 1);
}

static TableSlot *probe(const Table *table, uint64_t tag) {
  size_t at = home(table, tag);
  while (table->slots[at].tag && table->slots[at].tag != tag)
    at = (at + 1) & (table->capacity - 1);
  return &table->slots[at];
}

static void grow(Table *table) {
  const Table old = *table;
  table->capacity = old.capacity ? 2 * old.capacity : 32;
  table->slots = NEW_ARRAY(TableSlot, table->capacity);
  for (size_t i = 0; i < old.capacity; i++)
    if (old.slots[i].tag)
      *probe(table, old.slots[i].tag) = old.slots[i];
  free(old.slots);
}

TableValue *table_find(const Table *table, uint64_t key) {
  if (!table->count)
    return NULL;
  TableSlot *const slot = probe(table, key + 1);
  return slot->tag ? &slot->value : NULL;
}

TableValue *table_at(Table *table, uint64_t key) {
  assert(key != UINT64_MAX);
  if (2 * table->count >= table->capacity)
    grow(table);
  TableSlot *const slot = probe(table, key + 1);
  table->count += !slot->tag;
  slot->tag = key + 1;
  return &slot->value;
}

bool table_add(Table *table, uint64_t key) {
  const size_t before = table->count;
  table_at(table, key);
  return table->count > before;
}

void table_remove(Table *table, uint64_t key) {
  if (!table_find(table, key))
    return;
  const size_t mask = table->capacity - 1;
  size_t gap = (size_t)(probe(table, key + 1) - table->slots);
  // An entry moves into the gap unless that would put it before its home.
  for (size_t at = (gap + 1) & mask; table->slots[at].tag; at = (at + 1) & mask)
    if (((at - home(table, table->slots[at].tag)) & mask) >= ((at - gap) & mask)) {
      table->slots[gap] = table->slots[at];
      gap = at;
    }
  table->slots[gap] = (TableSlot){0};
  table->count--;
}

Table table_copy(const Table *table) {
  Table copy = *table;
  if (table->capacity)
    copy.slots = memcpy(reallocate(NULL, table->capacity, sizeof(TableSlot)), table->slots,
                        table->capacity * sizeof(TableSlot));
  return copy;
}

void table_release(Table *table) {
  free(table->slots);
  *table = (Table){0};
}

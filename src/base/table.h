// Hash tables keyed by 64-bit numbers, such as a term's identifier or a pair of them.
// A zeroed table is empty.
#ifndef SCARP_BASE_TABLE_H
#define SCARP_BASE_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef union {
  int64_t number;
  const void *pointer;
  void *object;
} TableValue;

typedef struct TableSlot TableSlot;

typedef struct {
  TableSlot *slots;
  size_t count, capacity;
} Table;

// Every key but UINT64_MAX is allowed. A value's address holds until the table next changes.
TableValue *table_find(const Table *table, uint64_t key);
// The value under `key`, which is added as zero if it is missing.
TableValue *table_at(Table *table, uint64_t key);
// For tables used as sets: adds `key` and tells whether it was missing.
bool table_add(Table *table, uint64_t key);
void table_remove(Table *table, uint64_t key);
Table table_copy(const Table *table);
void table_release(Table *table);

static inline uint64_t pair_key(uint32_t first, uint32_t second) {
  return (uint64_t)first << 32 | second;
}

static inline uint64_t hash_mix(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
  return hash ^ hash >> 32;
}

#endif

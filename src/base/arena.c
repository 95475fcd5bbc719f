#include "base/arena.h"

#include <stdint.h>

#include "base/memory.h"

enum { SMALLEST_BLOCK = 1 << 11, LARGEST_BLOCK = 1 << 22 };

struct ArenaBlock {
  ArenaBlock *older;
  size_t size;
  uint64_t words[];
};

static void add_block(Arena *arena, size_t needed) {
  size_t size = arena->total + SMALLEST_BLOCK;
  if (size > LARGEST_BLOCK)
    size = LARGEST_BLOCK;
  if (size < needed)
    size = needed;
  ArenaBlock *const block = reallocate(NULL, sizeof(ArenaBlock) + size, 1);
  block->older = arena->newest;
  block->size = size;
  *arena = (Arena){.newest = block, .total = arena->total + size};
}

void *arena_allocate(Arena *arena, size_t size) {
  size = (size + sizeof(uint64_t) - 1) / sizeof(uint64_t) * sizeof(uint64_t);
  if (!arena->newest || arena->used + size > arena->newest->size)
    add_block(arena, size);
  void *const room = arena->newest->words + arena->used / sizeof(uint64_t);
  arena->used += size;
  return room;
}

void arena_release(Arena *arena) {
  while (arena->newest) {
    ArenaBlock *const older = arena->newest->older;
    free(arena->newest);
    arena->newest = older;
  }
  *arena = (Arena){0};
}

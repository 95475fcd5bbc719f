// Many small allocations that are released together. A zeroed arena is empty.
#ifndef SCARP_BASE_ARENA_H
#define SCARP_BASE_ARENA_H

#include <stddef.h>

typedef struct ArenaBlock ArenaBlock;

typedef struct {
  ArenaBlock *newest;
  size_t used;  // bytes of the newest block
  size_t total; // bytes of all blocks
} Arena;

// Uninitialised room, aligned for pointers and 64-bit numbers.
void *arena_allocate(Arena *arena, size_t size);
void arena_release(Arena *arena);

#endif

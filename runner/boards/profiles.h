/* The machines that koffer knows. */
#pragma once

#include "machine/profile.h"

/* The profile at `index`, the default first, or NULL past the last. */
const machine_profile *profiles_at(size_t index);
const machine_profile *profiles_find(const char *name, problem *why);

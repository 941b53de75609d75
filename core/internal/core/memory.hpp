#pragma once

namespace randlat {

/// In bytes: the least of the machine's memory, the limit of the control group and that of the process.
double usable_memory();

/// What to allow for the process itself, beside work of so many bytes on so many threads. A limit on the
/// address space also counts each thread's stack, and the heap that the C library sets aside for it.
double memory_overhead(double bytes, int threads);

}  // namespace randlat

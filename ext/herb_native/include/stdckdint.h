/* C23's checked arithmetic. A Ruby built with GCC 14 includes this header, which Clang has only from version 18. */
#pragma once

#define ckd_add(result, a, b) __builtin_add_overflow((a), (b), (result))
#define ckd_sub(result, a, b) __builtin_sub_overflow((a), (b), (result))
#define ckd_mul(result, a, b) __builtin_mul_overflow((a), (b), (result))

//! The programs of the rule benchmarks, compiled by `ascent`.
#![allow(clippy::all, clippy::pedantic, reason = "the code is generated")]

use ascent::aggregators::{count, max, sum};
use ascent::ascent;

/// The number of the node `ttt_obj`.
pub const OUTSIDE: u32 = 0;

ascent! {
    pub struct Closure;
    relation edge(u32, u32);
    relation path(u32, u32);
    path(x, y) <-- edge(x, y);
    path(x, z) <-- edge(x, y), path(y, z);
}

ascent! {
    pub struct SameGeneration;
    relation edge(u32, u32);
    relation same(u32, u32);
    same(x, y) <-- edge(p, x), edge(p, y), if x != y;
    same(x, y) <-- same(a, b), edge(a, x), edge(b, y);
}

ascent! {
    pub struct Trips;
    relation road(u32, u32, u32);
    relation trip(u32, u32, u32);
    trip(x, y, km) <-- road(x, y, km);
    trip(x, z, a + b) <-- trip(x, y, a), road(y, z, b), if a + b <= 26;
}

ascent! {
    pub struct Reach;
    relation road(u32, u32, u32);
    relation town(u32);
    relation two(u32, u32, u32);
    relation summary(u32, usize, u32, u32);
    town(x) <-- road(x, _, _);
    two(x, z, b) <-- road(x, y, _), road(y, z, b);
    summary(x, n, total, longest) <--
        town(x),
        agg n = count() in two(x, _, _),
        agg total = sum(km) in two(x, _, km),
        agg longest = max(km) in two(x, _, km);
}

ascent! {
    pub struct Hmmer;
    relation direct_flow(u32, u32);
    relation escape_ptr(u32);
    relation ext_return(u32, u32);
    relation global(u32, u32);
    relation heap_alloc(u32, u32);
    relation load(u32, u32);
    relation stack_alloc(u32, u32);
    relation store(u32, u32);

    relation lptr_var(u32);
    lptr_var(v) <-- stack_alloc(v, _);
    lptr_var(v) <-- heap_alloc(v, _);
    lptr_var(a) <-- load(_, a);
    lptr_var(a) <-- store(_, a);
    lptr_var(d) <-- lptr_var(s), direct_flow(s, d);
    lptr_var(s) <-- lptr_var(d), direct_flow(s, d);

    relation is_ptr(u32, u32);
    is_ptr(v, o) <-- heap_alloc(v, o);
    is_ptr(v, o) <-- stack_alloc(v, o);
    is_ptr(v, o) <-- global(v, o);
    is_ptr(d, o) <-- direct_flow(s, d), is_ptr(s, o);
    is_ptr(d, o) <-- load(d, a), is_ptr(a, p), memory(p, o);
    is_ptr(v, o) <-- ext_return(a, v), reachable(a, o);
    is_ptr(v, OUTSIDE) <-- ext_return(_, v);

    relation memory(u32, u32);
    memory(p, o) <-- store(s, a), is_ptr(a, p), is_ptr(s, o);
    memory(OUTSIDE, OUTSIDE) <-- ext_return(_, _);

    relation reachable(u32, u32);
    reachable(v, o) <-- is_ptr(v, o);
    reachable(v, o) <-- reachable(v, p), memory(p, o);

    relation c_format(u32);
    relation c_ptr_load(u32, u32);
    relation c_ptr_store(u32, u32);
    c_format(o) <-- escape_ptr(v), reachable(v, o);
    c_format(OUTSIDE) <-- ext_return(_, _);
    c_format(o) <-- c_ptr_load(_, a), is_ptr(a, o);
    c_format(o) <-- c_ptr_store(_, a), is_ptr(a, o);
    c_format(o) <-- load(v, a), !lptr_var(v), is_ptr(a, o);
    c_format(o) <-- store(v, a), !lptr_var(v), is_ptr(a, o);
    c_ptr_load(v, a) <-- load(v, a), lptr_var(v), is_ptr(a, o), c_format(o);
    c_ptr_store(v, a) <-- store(v, a), lptr_var(v), is_ptr(a, o), c_format(o);
}

//! Every shape of the state's tree, up to the limit, within the default recursion limit.

use surebuild::{Builder, builder};

macro_rules! widths {
    ($($test:ident: $first:ident $($member:ident)*;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Builder)]
            #[builder(into_builder)]
            struct Wide { $first: &'static str, $($member: &'static str),* }

            let wide = Wide::builder()$(.$member(stringify!($member)))*.$first("old").build();
            let wide = wide.into_builder().$first(stringify!($first)).build();
            assert_eq!([wide.$first, $(wide.$member),*], [stringify!($first), $(stringify!($member)),*]);
        }
    )*};
}

widths! {
    one_chunk: a b c d;
    two_chunks: a b c d e;
    three_chunks: a b c d e f g h i;
    one_leaf: a b c d e f g h i j k l m n o p;
    two_leaves: a b c d e f g h i j k l m n o p q;
    three_leaves: a b c d e f g h i j k l m n o p q r s t u v w x y z a1 b1 c1 d1 e1 f1 g1;
}

#[test]
fn generic_code_crosses_leaves() {
    macro_rules! declare {
        ($($member:ident)*) => {
            #[builder]
            fn sum(first: u8, $($member: Option<u8>,)* last: u8) -> u8 {
                first + last $(+ $member.unwrap_or(0))*
            }
        };
    }
    declare!(a b c d e f g h i j k l m n o p q r s t u v w x y z);
    use sum_builder::{IsSet, IsUnset, State};

    fn finish<S: State<First: IsSet, A: IsUnset, Z: IsUnset, Last: IsUnset>>(
        builder: SumBuilder<S>,
    ) -> u8 {
        builder.z(2).a(4).last(8).call()
    }
    assert_eq!(finish(sum().first(1)), 15);
}

#[test]
fn five_hundred_and_twelve_members() {
    macro_rules! declare {
        ($($member:ident)*) => {
            #[derive(Builder)]
            struct Widest { $($member: u8),* }

            let widest = Widest::builder()$(.$member(stringify!($member).as_bytes()[1]))*.build();
            let values = [$(widest.$member),*];
            assert_eq!(values.len(), 512);
            assert_eq!(values, [$(stringify!($member).as_bytes()[1]),*]);
        };
    }
    declare! {
        ga gb gc gd ge gf gg gh gi gj gk gl gm gn go gp gq gr gs gt gu gv gw gx gy gz ha hb hc hd he hf hg hh hi
        hj hk hl hm hn ho hp hq hr hs ht hu hv hw hx hy hz ja jb jc jd je jf jg jh ji jj jk jl jm jn jo jp jq jr
        js jt ju jv jw jx jy jz ka kb kc kd ke kf kg kh ki kj kk kl km kn ko kp kq kr ks kt ku kv kw kx ky kz la
        lb lc ld le lf lg lh li lj lk ll lm ln lo lp lq lr ls lt lu lv lw lx ly lz na nb nc nd ne nf ng nh ni nj
        nk nl nm nn no np nq nr ns nt nu nv nw nx ny nz pa pb pc pd pe pf pg ph pi pj pk pl pm pn po pp pq pr ps
        pt pu pv pw px py pz qa qb qc qd qe qf qg qh qi qj qk ql qm qn qo qp qq qr qs qt qu qv qw qx qy qz ra rb
        rc rd re rf rg rh ri rj rk rl rm rn ro rp rq rr rs rt ru rv rw rx ry rz sa sb sc sd se sf sg sh si sj sk
        sl sm sn so sp sq sr ss st su sv sw sx sy sz ta tb tc td te tf tg th ti tj tk tl tm tn to tp tq tr ts tt
        tu tv tw tx ty tz va vb vc vd ve vf vg vh vi vj vk vl vm vn vo vp vq vr vs vt vu vv vw vx vy vz wa wb wc
        wd we wf wg wh wi wj wk wl wm wn wo wp wq wr ws wt wu wv ww wx wy wz xa xb xc xd xe xf xg xh xi xj xk xl
        xm xn xo xp xq xr xs xt xu xv xw xx xy xz ya yb yc yd ye yf yg yh yi yj yk yl ym yn yo yp yq yr ys yt yu
        yv yw yx yy yz za zb zc zd ze zf zg zh zi zj zk zl zm zn zo zp zq zr zs zt zu zv zw zx zy zz ba bb bc bd
        be bf bg bh bi bj bk bl bm bn bo bp bq br bs bt bu bv bw bx by bz ca cb cc cd ce cf cg ch ci cj ck cl cm
        cn co cp cq cr cs ct cu cv cw cx cy cz ua ub uc ud ue uf ug uh ui uj uk ul um un uo up uq ur us ut uu uv
        uw ux uy uz ma mb mc md me mf mg mh mi mj mk ml mm mn mo mp mq mr
    }
}

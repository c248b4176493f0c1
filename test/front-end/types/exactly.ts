type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the value has exactly that type. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: IsSame<Actual, Expected> extends true ? [] : [actual: Actual]): void;
};

typeOf([1]).is<number[]>();
// @ts-expect-error -- `any` is no other type
typeOf(JSON.parse("1")).is<number>();
// @ts-expect-error -- nor is it inside one
typeOf([JSON.parse("1")]).is<number[]>();
// @ts-expect-error -- a wider type is not the same
typeOf([1]).is<ArrayLike<number>>();

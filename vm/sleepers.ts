import type { Coroutine } from './coroutine.js';
import type { Frame } from './frame.js';
import type { Namespace } from './namespace.js';

/** The levels in a chain of frames, other than the global one, innermost first. */
export function scopesFrom(top: Frame): Frame[] {
  const scopes: Frame[] = [];
  for (let frame = top; frame.caller !== undefined; frame = frame.caller) if (frame.scope === frame) scopes.push(frame);
  return scopes;
}

/**
 * Finds the calls that suspended coroutines have under way in a namespace, which keep it from being dismantled.
 * A coroutine's frames are surveyed only when that is asked, and only if it has run since the last time.
 */
export class Sleepers {
  private readonly unsurveyed = new Set<Coroutine>();
  private readonly homes = new Map<Coroutine, readonly Namespace[]>();
  private readonly residents = new Map<Namespace, Set<Coroutine>>();

  /** Call when a coroutine is suspended that `isWatched` is false on. */
  add(coroutine: Coroutine): void {
    coroutine.isWatched = true;
    this.unsurveyed.add(coroutine);
  }

  remove(coroutine: Coroutine): void {
    coroutine.isWatched = false;
    this.unsurveyed.delete(coroutine);
    for (const namespace of this.homes.get(coroutine) ?? []) {
      const others = this.residents.get(namespace);
      if (others?.delete(coroutine) && others.size === 0) this.residents.delete(namespace);
    }
    this.homes.delete(coroutine);
  }

  scopesIn(namespace: Namespace): Frame[] {
    for (const coroutine of this.unsurveyed) this.survey(coroutine);
    const scopes = [...(this.residents.get(namespace) ?? [])].flatMap((coroutine) => coroutine.sleepingScopes);
    return scopes.filter((scope) => scope.namespace === namespace);
  }

  private survey(coroutine: Coroutine): void {
    this.remove(coroutine);
    const homes = coroutine.sleepingScopes.map((scope) => scope.namespace);
    this.homes.set(coroutine, homes);
    for (const home of homes) this.residents.set(home, (this.residents.get(home) ?? new Set()).add(coroutine));
  }
}

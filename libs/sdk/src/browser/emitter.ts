export class Emitter<Events> {
  readonly #target = new EventTarget();

  /** Returns a function that stops listening. A listener that throws disturbs neither the others nor the call. */
  on<Name extends keyof Events & string>(name: Name, listener: (detail: Events[Name]) => void): () => void {
    const unwrap = (event: Event): void => listener((event as CustomEvent<Events[Name]>).detail);
    this.#target.addEventListener(name, unwrap);
    return () => this.#target.removeEventListener(name, unwrap);
  }

  protected emit<Name extends keyof Events & string>(name: Name, detail: Events[Name]): void {
    this.#target.dispatchEvent(new CustomEvent(name, { detail }));
  }
}

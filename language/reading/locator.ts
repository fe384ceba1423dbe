/** How far from its last place an item is looked for. An edit seldom moves the rest of a file farther. */
const REACH = 24;
/** How many items are tried, from the one that was found last. */
const AHEAD = 6;
/** After so many searches through the whole of one list, it is quicker to index it. */
const MOST_SCANS = 12;

/** Finds an item's index in a long list that changes little, by looking near where it last was. */
export class Locator<Key, Item> {
  /** Where each item stood when it was last seen. */
  private places = new Map<Key, number>();
  private indexed: readonly Item[] | undefined;
  private scanned: readonly Item[] | undefined;
  private scans = 0;
  private latest = 0;

  constructor(private readonly keyOf: (item: Item) => Key) {}

  /** -1 if it is not there. */
  indexIn(list: readonly Item[], key: Key): number {
    // The lines of a long reason are asked for in order, and mostly follow each other.
    for (let place = this.latest; place < Math.min(this.latest + AHEAD, list.length); place++)
      if (this.keyOf(list[place]) === key) return (this.latest = place);
    const place = this.recalled(list, key);
    this.latest = Math.max(0, place);
    return place;
  }

  private recalled(list: readonly Item[], key: Key): number {
    const last = this.places.get(key);
    if (last === undefined && list === this.indexed) return -1;
    const place = (last === undefined ? undefined : this.near(list, key, last)) ?? this.search(list, key);
    if (place !== last && place >= 0) this.places.set(key, place);
    return place;
  }

  private near(list: readonly Item[], key: Key, last: number): number | undefined {
    for (let step = 0; step <= 2 * REACH; step++) {
      const place = last + (step % 2 ? -(step + 1) / 2 : step / 2);
      if (place >= 0 && place < list.length && this.keyOf(list[place]) === key) return place;
    }
    return undefined;
  }

  private search(list: readonly Item[], key: Key): number {
    this.scans = list === this.scanned ? this.scans + 1 : 1;
    this.scanned = list;
    if (this.scans <= MOST_SCANS) return list.findIndex((item) => this.keyOf(item) === key);
    [this.places, this.indexed] = [new Map(), list];
    list.forEach((item, place) => this.places.set(this.keyOf(item), place));
    return this.places.get(key) ?? -1;
  }
}

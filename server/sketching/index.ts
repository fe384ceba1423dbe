import type { Query } from '../worker/query';
import { toggleConstruction } from './construction';
import { draw } from './draw';
import { acceptOffer, forecast, offers } from './offers';
import { remove } from './remove';
import { leeway, scrub } from './scrub';

/** The requests by which the mouse writes the text. packages/draw/page/protocol.ts describes them. */
export const sketchingQueries: readonly Query[] = [
  draw,
  offers,
  forecast,
  acceptOffer,
  remove,
  toggleConstruction,
  leeway,
  scrub,
];

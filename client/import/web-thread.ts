import { replyTo } from './job';

self.onmessage = ({ data: job }) => self.postMessage(replyTo(job));

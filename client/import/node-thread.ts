import { parentPort, workerData } from 'node:worker_threads';
import { replyTo } from './job';

parentPort!.postMessage(replyTo(workerData));

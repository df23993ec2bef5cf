import type { CallOptions, Progress } from '@shared/api/transport/operation'
import { Cancelled, fromReply, messageOf, type Reply } from '@shared/base/errors'
import { availableParallelism } from 'node:os'
import { pathToFileURL } from 'node:url'
import { MessageChannel } from 'node:worker_threads'
import { Piscina } from 'piscina'
import type { Job, Task } from './task'

/**
 * Lanes keep long work from delaying short work. `live` is the chart that follows a slider, `side`
 * the figures beside it that take milliseconds, and `batch`, with a thread for each core, the rest.
 */
export type Lane = 'live' | 'side' | 'batch'

/** Worker threads. Cancelling ends a task's thread at once, and a new one takes its place. */
export class Pool {
  private readonly lanes = new Map<Lane, Piscina<Job, Reply<unknown>>>()

  /** @param size Threads in the batch lane. */
  constructor(
    private readonly workerFile: string,
    readonly size: number = availableParallelism()
  ) {}

  async run<Input, Result, Interim>(
    lane: Lane,
    task: Task<Input, Result, Interim>,
    input: Input,
    { signal, onProgress }: CallOptions<Interim> = {}
  ): Promise<Result> {
    const channel = onProgress && new MessageChannel()
    channel?.port1.on('message', (progress: Progress<Interim>) => onProgress?.(progress))
    const job = { name: task.name, input, progress: channel?.port2 }
    const reply = await this.start(lane)
      .run(job, { signal, transferList: channel ? [channel.port2] : [] })
      .catch((error: unknown) => {
        throw signal?.aborted
          ? new Cancelled()
          : new Error(`A worker stopped unexpectedly (${messageOf(error)}). Try again.`)
      })
      .finally(() => channel?.port1.close())
    return fromReply(reply) as Result
  }

  /** The threads of a lane that are there already. */
  started(lane: Lane): number {
    return this.lanes.get(lane)?.threads.length ?? 0
  }

  /** Starts a lane's threads ahead of its first task. */
  start(lane: Lane): Piscina<Job, Reply<unknown>> {
    let threads = this.lanes.get(lane)
    if (!threads) {
      const maxThreads = lane === 'batch' ? this.size : 1
      threads = new Piscina({
        filename: pathToFileURL(this.workerFile).href,
        minThreads: 1,
        maxThreads,
        idleTimeout: 60_000,
        recordTiming: false,
        // A large model's generated code needs a deep stack; a small young generation keeps big imports lean.
        resourceLimits: { stackSizeMb: 16, maxYoungGenerationSizeMb: 24 }
      })
      // An idle thread's death fails no task, and the pool replaces it.
      threads.on('error', () => undefined)
      this.lanes.set(lane, threads)
    }
    return threads
  }

  async close(): Promise<void> {
    const open = [...this.lanes.values()]
    this.lanes.clear()
    await Promise.all(open.map((threads) => threads.destroy()))
  }
}

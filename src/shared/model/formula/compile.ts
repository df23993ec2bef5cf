import { inOrder, isFixed, type Node } from './graph'
import { wasmKernel, type Kernel, type Tied } from './wasm/kernel'

export type { Kernel, Tied }

/** From this many nodes on, WebAssembly saves more than it costs to copy its inputs. */
const WORTH_WASM = 300
/** And from this many on, where nothing is copied. */
const WORTH_IN_PLACE = 80
const INFIX: Partial<Record<Node['op'], string>> = { add: '+', sub: '-', mul: '*', div: '/' }

/** Straight-line JavaScript for some nodes, made of numbers and numbered slots alone. */
export interface Code {
  /** Goes once in the enclosing scope. */
  setup: string
  /** Statements that compute the nodes. */
  body: string
  /** The expression that holds each node's value after `body`. */
  results: string[]
}

/** `read` may give its own expression for a node, such as a local variable in place of `x[3]`. */
export function emit(outputs: readonly Node[], read: (node: Node) => string | undefined = () => undefined): Code {
  const name = (node: Node): string => (node.op === 'constant' ? `(${node.value})` : `n${node.id}`)
  const setup: string[] = []
  const body: string[] = []
  for (const node of inOrder(outputs, (inner) => read(inner) !== undefined)) {
    if (node.op === 'constant') continue
    const [self, args] = [name(node), node.args.map(name)]
    if (node.op === 'vector') {
      setup.push(`const ${self}=new Float64Array(${args.length});`)
      body.push(args.map((arg, i) => `${self}[${i}]=${arg};`).join(''))
    } else if (node.op === 'mix') {
      body.push(dotProduct(self, node.value, args[0], node.args[0].args.length))
    } else {
      body.push(`const ${self}=${read(node) ?? expression(node, args)};`)
    }
  }
  return { setup: setup.join('\n'), body: body.join('\n'), results: outputs.map(name) }
}

/** The even terms and the odd are added up apart, as they are two abreast in WebAssembly. */
function dotProduct(self: string, slot: number, vector: string, length: number): string {
  const even = length - (length % 2)
  const term = (j: string | number): string => `p[${slot}+${j}]*${vector}[${j}]`
  const loop = `for(let j=0;j<${even};j+=2){${self}+=${term('j')};odd+=${term('j+1')}}`
  return `let ${self}=0;{let odd=0;${loop}${self}+=odd}${even < length ? `${self}+=${term(even)};` : ''}`
}

function expression({ op, value }: Node, args: string[]): string {
  const [a, b, c, d] = args
  switch (op) {
    case 'x':
    case 'p':
    case 'u':
    case 'v':
      return `${op}[${value}]`
    case 'time':
      return 't'
    case 'neg':
      return `-${a}`
    case 'population':
      return a
    case 'ratio':
      return `${b}===0?0:${a}/${b}`
    case 'scale':
      return `${a}===0?0:${a}*${b}`
    case 'pick':
      return `${a}<=${b}?${c}:${d}`
    case 'larger':
      return `${b}>${a}?${b}:${a}`
    case 'smaller':
      return `${b}<${a}?${b}:${a}`
    default:
      return INFIX[op] ? `${a}${INFIX[op]}${b}` : `Math.${op}(${args.join()})`
  }
}

/** Turns generated source into a function. The caller vouches for its type, and that no user text is in it. */
export function instantiate<Generated>(setup: string, source: string): Generated {
  return (new Function(`"use strict";${setup}\nreturn ${source}`) as () => Generated)()
}

/** `read` may give a slot of `p`, as `p[3]`, in place of a node. */
export function compile(outputs: readonly Node[], read?: (node: Node) => string | undefined): Kernel {
  const folded = (node: Node): number | undefined => {
    const text = read?.(node)
    return text === undefined ? undefined : Number(text.slice('p['.length, -1))
  }
  const nodes = inOrder(outputs, (node) => read?.(node) !== undefined)
  let wasm = nodes.length >= WORTH_WASM && wasmKernel(outputs, nodes, folded)
  if (wasm) return wasm
  const script = scriptKernel(outputs, read)
  if (nodes.length >= WORTH_IN_PLACE && nodes.length < WORTH_WASM)
    script.inPlace = (arrays) => (wasm ||= wasmKernel(outputs, nodes, folded))?.inPlace?.(arrays)
  return script
}

export function scriptKernel(outputs: readonly Node[], read?: (node: Node) => string | undefined): Kernel {
  const { setup, body, results } = emit(outputs, read)
  return instantiate<Kernel>(
    setup,
    `function(t,x,p,out,u,v){${body}\n${results.map((result, i) => `out[${i}]=${result};`).join('')}}`
  )
}

/** Spares a kernel the copying of arrays from `withLentMemory`. Here `out` may not overlap what the kernel reads. */
export function tie(kernel: Kernel, x: Float64Array, p: Float64Array, out: Float64Array, u = x, v = x): Tied {
  return kernel.inPlace?.([x, p, out, u, v]) ?? ((t) => kernel(t, x, p, out, u, v))
}

/** The parts of `outputs` that depend on parameters alone and are worth computing once. */
export function fixedParts(outputs: readonly Node[]): Node[] {
  return inOrder(outputs, isFixed).filter((node) => isFixed(node) && node.args.length > 0 && node.op !== 'vector')
}

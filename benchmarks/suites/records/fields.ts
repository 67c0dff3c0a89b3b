import * as P from 'fourfold'

export const word = P.regex(/[a-z]+/)
export const whole = P.regex(/\d+/).map(Number)

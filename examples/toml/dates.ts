// Dates and times after RFC 3339.

import * as P from 'fourfold'
import { DateTime } from './values.js'

const twoDigits = (text: string, at: number): number => Number(text.slice(at, at + 2))

function isDate(text: string): boolean {
  const year = Number(text.slice(0, 4))
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  const days = [31, isLeapYear ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][twoDigits(text, 5) - 1] ?? 0
  const day = twoDigits(text, 8)
  return day >= 1 && day <= days
}

const isClock = (text: string, at: number): boolean => twoDigits(text, at) <= 23 && twoDigits(text, at + 3) <= 59

const date = P.filter(P.regex(/\d{4}-\d\d-\d\d/), isDate, (text) => `there is no date ${text}`)

/** Second 60 is a leap second. */
const time = P.filter(
  P.regex(/\d\d:\d\d:\d\d(?:\.\d+)?/).label('time as hh:mm:ss'),
  (text) => isClock(text, 0) && twoDigits(text, 6) <= 60,
  (text) => `there is no time ${text}`,
)

const numericOffset = P.filter(
  P.regex(/[+-]\d\d:\d\d/),
  (text) => isClock(text, 1),
  (text) => `there is no offset ${text}`,
)

const offset = P.choice(P.oneOf('Zz').as('Z'), numericOffset).label('offset as Z or ±hh:mm')

/** A space may stand for the `T`, but may also just follow a date. */
const timeOfDay = P.optional(P.hidden(P.regex(/[Tt]| (?=\d)/)).skipThen(P.seq(time, P.optional(offset))))

const startingWithDate = P.seq(date, timeOfDay).map(([day, rest]) => {
  if (rest === undefined) return new DateTime('local date', day)
  const [clock, zone] = rest
  return new DateTime(zone === undefined ? 'local date-time' : 'offset date-time', `${day}T${clock}${zone ?? ''}`)
})

export const dateTime: P.Parser<DateTime> = P.choice(
  startingWithDate,
  time.map((text) => new DateTime('local time', text)),
)

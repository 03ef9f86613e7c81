// What happens in a period. An event is a contract's end, or a future's delivery.
"use strict";

window.almanacFinder.events = ({ data, contracts, days }) => {
  function eventsOf(contract) {
    const { marks, remarks, movedOff, deliveryDay, deliveryMarks, deliveryRemarks, deliveryMovedOff } =
      contract.course;
    const end = { contract, day: contract.day, marks, remarks, movedOff };
    if (!deliveryDay) return [end];
    const delivery = {
      day: deliveryDay,
      marks: deliveryMarks,
      remarks: deliveryRemarks,
      movedOff: deliveryMovedOff,
    };
    return [end, { contract, isDelivery: true, ...delivery }];
  }

  // The ends on each side, as far as the nearest option's: a future's alone would hide the expiry.
  function around({ first, last }, events) {
    const ends = events.filter(({ isDelivery, contract }) => !isDelivery && contracts.isUsual(contract));
    const [before, after] = [ends.filter(({ day }) => day < first), ends.filter(({ day }) => day > last)];
    const reach = (nearestFirst) =>
      (nearestFirst.find(({ contract }) => contract.isOption) ?? nearestFirst[0])?.day;
    const [from, to] = [reach([...before].reverse()), reach(after)];
    return { before: before.filter(({ day }) => day >= from), after: after.filter(({ day }) => day <= to) };
  }

  // The events `within` it, those `moved` out of it, and its `holidays`. If it has no event at all,
  // those `before` and `after` it.
  function of({ period, keeps }) {
    const { first, last } = period;
    const events = contracts.all.filter(keeps).flatMap(eventsOf);
    const isWithin = (day) => first <= day && day <= last;
    // Just after midnight in Sydney, what ends on Chicago's yesterday is still to come.
    const hasToday = isWithin(days.today());
    const isStillToCome = ({ day, time }) => hasToday && day < first && time > Date.now();
    const endsWithin = (contract) =>
      (first === last && contracts.endsOn(contract, first)) || isStillToCome(contract);
    const belongs = ({ day, contract, isDelivery }) => isWithin(day) || (!isDelivery && endsWithin(contract));
    const within = events.filter(belongs);
    const moved = events.filter((event) => event.movedOff.some(isWithin) && !belongs(event));
    return {
      within,
      moved,
      holidays: Object.keys(data.holidays).filter(isWithin),
      ...around(period, within.length || moved.length ? [] : events),
    };
  }

  return { of };
};

// Three slips. Each has a fix below, and the rest is still understood.

var planets = [
  { name: "Mercury", moons: 0, rings: false },
  { name: "Earth" moons: 1, rings: false },
  { name: "Saturn", moons: 274, rings: true }
];

function describe(planet) {
  if (planet.moons === 0 {
    return planet.name + " travels alone";
  }
  var noun = planet.moons > 1 ? "moons" : "moon";
  return [planet.name, "has", planet.moons, noun].join(" ");
}

for (var i = 0; i < planets.length; i++) {
  if (/^[A-M]/.test(planets[i].name)) print(describe(planets[i])));
}

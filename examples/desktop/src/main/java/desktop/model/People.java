package desktop.model;

import static signalj.Signals.batch;

import java.util.List;
import signalj.LiveList;
import signalj.Signal;
import signalj.SignalList;

/** The CRUD task: a list to filter, add to, change and delete from. */
public final class People {
  /** One entry. */
  public static final class Person {
    @Signal public String name;
    @Signal public String surname;

    public Person(String name, String surname) {
      this.name = name;
      this.surname = surname;
    }

    @Override
    public String toString() {
      return surname + ", " + name;
    }
  }

  public final SignalList<Person> all = new SignalList<>();
  @Signal public String prefix = "";

  public final LiveList<Person> shown =
      all.filtered(person -> person.surname.regionMatches(true, 0, prefix, 0, prefix.length()));

  @Signal public Person selected;
  @Signal public String name = "";
  @Signal public String surname = "";
  @Signal public final boolean canCreate = !name.isBlank() && !surname.isBlank();
  @Signal public final boolean canDelete = selected != null;
  @Signal public final boolean canUpdate = canCreate && canDelete;

  public static People sample() {
    People people = new People();
    people.all.addAll(
        List.of(
            new Person("Ada", "Lovelace"),
            new Person("Alan", "Turing"),
            new Person("Grace", "Hopper"),
            new Person("Barbara", "Liskov")));
    return people;
  }

  /** Null selects nobody, and leaves the form as it is. */
  public void select(Person person) {
    batch(
        () -> {
          selected = person;
          if (person != null) {
            name = person.name;
            surname = person.surname;
          }
        });
  }

  public void create() {
    all.add(new Person(name.strip(), surname.strip()));
  }

  public void update() {
    batch(
        () -> {
          selected.name = name.strip();
          selected.surname = surname.strip();
        });
  }

  public void delete() {
    Person leaving = selected;
    selected = null;
    all.remove(leaving);
  }
}

@import dev.foamline.physics.units.Property
@import dev.foamline.services.web.console.LimitForm
@import dev.foamline.services.web.console.PageContext
@import java.util.List
@import java.util.stream.Stream
@param PageContext page
@param List<LimitForm> limits
<div>
  <div data-list="limits" data-keyed-by="property">@for(LimitForm limit : limits)@template.forms.limit(page, limit)@endfor</div>
  <div class="fields" data-adder>
    <label>Another property
      <select data-parameter="property">
        @for(String id : Stream.concat(Property.builtIn().stream(), page.plant().limitedProperties().keySet().stream()).distinct().toList())
          <option value="${id}" selected="${id.equals("density")}">${PageContext.title(id.replace('-', ' '))}</option>
        @endfor
        <option value="">One of your own…</option>
      </select>
    </label>
    <label data-own hidden>Its name <input data-parameter="name" autocomplete="off"></label>
    <label data-own hidden>Its unit <input data-parameter="unit" placeholder="Such as kPa" autocomplete="off"></label>
    <button type="button" data-add="/forms/limit">Add a limit</button>
  </div>
</div>

@import dev.foamline.services.web.console.FormField
@import dev.foamline.services.web.console.PageContext
@import dev.foamline.services.web.console.SettingsForms
@param PageContext page
@param SettingsForms.ProductForm form
@template.parts.layout(page = page, title = form.id() == null ? "New product" : form.id(), content = @`
  <h1>${form.id() == null ? "New product" : "Limits of " + form.id()}</h1>
  <form class="settings-form" data-save="/api/plant/products" data-then="${page.afterSaving("/limits")}">
    <section class="card" data-group="product">
      <div class="fields">
        @template.forms.field(field = FormField.text("id", "Name of the product", form.id()).needed().withType(form.id() == null ? "text" : "hidden"))
        @template.forms.field(form.thickness())
        @if(form.id() != null)@template.forms.field(form.from())@endif
      </div>
      <p class="muted">Give each limit a least value, a greatest value, or both. A panel is released only when every limit is met.</p>
      @template.forms.limits(page, form.limits())
    </section>
    @template.forms.save(page = page, version = form.id() == null ? 0 : page.plant().latestVersion(form.id()))
  </form>
`)
